package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Copies of a cell: moved, renumbered or mirrored. */
public final class CellMaps {
  private CellMaps() {}

  /** Returns the cell with each vertex in a new place, and if asked its loops turned round. */
  public static Polytope moved(Polytope cell, IntFunction<double[]> place, boolean reversed) {
    int n = cell.count(0);
    if (cell.dimension() == 2) {
      return Polytope.polygon(Vectors.rows(n, v -> place.apply(reversed ? n - 1 - v : v)));
    }
    int[][] faces = faces(cell);
    Arrays.setAll(faces, f -> reversed ? Loops.reversed(faces[f]) : faces[f]);
    return Polytope.polyhedron(Vectors.rows(n, place), faces);
  }

  /** Returns the image of the cell under a map of the vectors from its vertex 0. */
  static Polytope mapped(Polytope cell, UnaryOperator<double[]> map) {
    return moved(cell, v -> map.apply(Vectors.minus(cell.vertex(v), cell.vertex(0))), false);
  }

  /** Returns the same cell with its vertices, faces and loops each starting one later. */
  static Polytope renumbered(Polytope cell) {
    int n = cell.count(0);
    double[][] vertices = Vectors.rows(n, v -> cell.vertex((v + 1) % n));
    if (cell.dimension() == 2) {
      return Polytope.polygon(vertices);
    }
    int[][] old = faces(cell);
    int[][] faces = new int[old.length][];
    for (int f = 0; f < faces.length; f++) {
      int[] loop = old[(f + 1) % old.length];
      faces[f] = Loops.of(loop.length, i -> (Loops.at(loop, i + 1) + n - 1) % n);
    }
    return Polytope.polyhedron(vertices, faces);
  }

  /**
   * Returns a cell beyond a facet: the mirror image, stretched so that the two cells differ in size
   * and shape. A box stays a box, and a simplex a simplex.
   */
  static Polytope neighbour(Polytope cell, int facet) {
    Polytope side = cell.facets().get(facet);
    int[] shared = cell.facetEntities(facet, 0);
    return moved(
        cell,
        v -> {
          double[] x = cell.vertex(v);
          if (!Loops.contains(shared, v)) {
            double height = Vectors.dot(side.normal(0), Vectors.minus(x, side.vertex(0)));
            Vectors.addScaled(x, -2.25 * height, side.normal(0));
          }
          return x;
        },
        true);
  }

  /** Returns a polyhedron's faces, each counter-clockwise as seen from outside. */
  private static int[][] faces(Polytope cell) {
    int[][] faces = new int[cell.count(2)][];
    for (int f = 0; f < faces.length; f++) {
      int[] loop = cell.facetEntities(f, 0);
      double turn = Vectors.dot(cell.facets().get(f).normal(0), cell.outwardNormal(f));
      faces[f] = turn > 0 ? loop : Loops.reversed(loop);
    }
    return faces;
  }
}
