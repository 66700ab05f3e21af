package org.c1vem.core.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubTriangulationTest {
  private static void assertTiles(Polytope cell) {
    SubTriangulation cut = new SubTriangulation(cell);
    assertThat(
            IntStream.range(0, cut.simplices().size())
                .mapToDouble(s -> (cut.isInverted(s) ? -1 : 1) * Simplex.measure(cut.corners(s)))
                .sum())
        .isCloseTo(cell.measure(), withinPercentage(1e-9));
    for (int f = 0; f < cell.facets().size(); f++) {
      int facet = f;
      assertThat(
              cut.sides().stream()
                  .filter(side -> side.facet() == facet)
                  .mapToDouble(side -> Simplex.measure(cut.corners(side)))
                  .sum())
          .isCloseTo(cell.facets().get(f).measure(), withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, voronoi:9",
    "2, nonconvex:3",
    "2, triangles:1",
    "3, voronoi:5",
    "3, nonconvex:2",
    "3, tetrahedra:1"
  })
  void coversEachCellAndItsFacets(int d, String spec) {
    Mesh mesh = Meshes.generate(spec, Domain.cube(d), 1);
    IntStream.range(0, mesh.cellCount()).forEach(c -> assertTiles(mesh.cell(c)));
  }

  /** No point sees all of a horseshoe, and this one has two vertices inside a straight side. */
  @Test
  void coversAHorseshoeAndItsPrism() {
    double[][] outline = {
      {0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 0.3}, {1, 0.3}, {1, 2}, {0, 2}
    };
    assertTiles(Polytope.polygon(outline));
    assertThat(new SubTriangulation(Polytope.polygon(outline)).simplices()).hasSize(8);
    int n = outline.length;
    double[][] vertices = new double[2 * n][];
    Arrays.setAll(
        vertices, v -> new double[] {outline[v % n][0], outline[v % n][1], v < n ? 0 : 1});
    int[][] faces = new int[n + 2][];
    Arrays.setAll(faces, i -> new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i});
    faces[n] = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
    faces[n + 1] = IntStream.range(n, 2 * n).toArray();
    Polytope prism = Polytope.polyhedron(vertices, faces);
    assertTiles(prism);
    assertThat(new SubTriangulation(prism).tiles()).isFalse();
  }
}
