package org.c1vem.benchmarks;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;

/** One typical cell of each shape. */
record Cells(Mesh mesh, int index) {
  static Cells of(int dimension, String shape) {
    String spec =
        switch (shape) {
          case "simplex" -> dimension == 2 ? "triangles:3" : "tetrahedra:3";
          case "box" -> "grid:3";
          case "voronoi" -> "voronoi:60";
          case "nonconvex" -> "nonconvex:3";
          default ->
              throw new IllegalArgumentException(
                  "the shapes are simplex, box, voronoi and nonconvex, not " + shape);
        };
    Mesh mesh = Meshes.generate(spec, Domain.cube(dimension), 1);
    return new Cells(
        mesh,
        IntStream.range(0, mesh.cellCount())
            .boxed()
            .min(Comparator.comparingDouble(c -> Vectors.norm(mesh.cell(c).centroid())))
            .orElseThrow());
  }

  /** Builds the cell anew, since a polytope remembers its edges and bases. */
  Polytope fresh() {
    return mesh.cell(index);
  }
}
