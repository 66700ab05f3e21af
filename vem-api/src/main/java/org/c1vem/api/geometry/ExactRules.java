package org.c1vem.api.geometry;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Maps reference rules onto a polytope: whole if it is a parallelotope, else simplex by simplex.
 */
final class ExactRules {
  private ExactRules() {}

  /** An affine image of the reference shape; the corner is an offset from vertex 0. */
  private record Piece(double[] corner, double[][] spans, double measure) {}

  static QuadratureRule on(Polytope polytope, int degree) {
    if (degree < 0) {
      throw new IllegalArgumentException("a rule's degree cannot be " + degree);
    }
    int k = polytope.dimension();
    int d = polytope.ambientDimension();
    double[][] offsets = new double[polytope.vertices.length][];
    for (int v = 0; v < offsets.length; v++) {
      offsets[v] = Vectors.minus(polytope.vertices[v], polytope.vertices[0]);
    }
    double[][] spans = parallelotopeSpans(polytope, offsets);
    List<Piece> pieces =
        spans != null
            ? List.of(new Piece(offsets[0], spans, polytope.measure()))
            : k == 2 ? triangles(polytope, offsets) : tetrahedra(polytope, offsets);
    double[][] reference = ReferenceRules.of(k, degree, spans == null);
    double[] weights = new double[pieces.size() * reference.length];
    double[] points = new double[weights.length * d];
    int q = 0;
    for (Piece piece : pieces) {
      for (int i = 0; i < d; i++) {
        double corner = piece.corner[i];
        double first = k > 0 ? piece.spans[0][i] : 0;
        double second = k > 1 ? piece.spans[1][i] : 0;
        double third = k > 2 ? piece.spans[2][i] : 0;
        int at = q * d + i;
        for (double[] row : reference) {
          double x = k > 0 ? corner + row[0] * first : corner;
          x = k > 1 ? x + row[1] * second : x;
          points[at] = k > 2 ? x + row[2] * third : x;
          at += d;
        }
      }
      for (double[] row : reference) {
        weights[q++] = row[k] * piece.measure;
      }
    }
    return new QuadratureRule(polytope.vertices[0], points, weights);
  }

  /** Returns the edges at vertex 0 if the vertices are the sums of those, to round-off. */
  private static double @Nullable [][] parallelotopeSpans(Polytope polytope, double[][] offsets) {
    int k = polytope.dimension();
    if (offsets.length != 1 << k || (k == 3 && polytope.faces.length != 6)) {
      return null;
    }
    List<double[]> spans = new ArrayList<>();
    if (k == 1 || k == 2) {
      spans.add(offsets[1]);
    }
    if (k == 2) {
      spans.add(offsets[3]);
    }
    for (int[] face : polytope.faces) {
      if (face.length != 4) {
        return null;
      }
      for (int i = 0; i < 4; i++) {
        if (face[i] == 0) {
          spans.add(offsets[face[(i + 1) % 4]]);
        }
      }
    }
    if (spans.size() != k) {
      return null;
    }
    // Each vertex must be a corner. The converse would admit a triangle with a hanging node at 0.
    for (double[] offset : offsets) {
      boolean found = false;
      for (int corner = 0; corner < offsets.length && !found; corner++) {
        double[] sum = new double[offset.length];
        for (int j = 0; j < k; j++) {
          Vectors.addScaled(sum, (corner >> j) & 1, spans.get(j));
        }
        found = Vectors.distance(sum, offset) <= 1e-15 * polytope.diameter();
      }
      if (!found) {
        return null;
      }
    }
    return spans.toArray(double[][]::new);
  }

  private static List<Piece> triangles(Polytope polygon, double[][] offsets) {
    List<Piece> pieces = new ArrayList<>();
    double[][] frame = polygon.shape.frame;
    for (int[] triangle : polygon.triangles()) {
      double[] corner = offsets[triangle[0]];
      double[] a = Vectors.minus(offsets[triangle[1]], corner);
      double[] b = Vectors.minus(offsets[triangle[2]], corner);
      double twice =
          Vectors.dot(a, frame[0]) * Vectors.dot(b, frame[1])
              - Vectors.dot(a, frame[1]) * Vectors.dot(b, frame[0]);
      pieces.add(new Piece(corner, new double[][] {a, b}, polygon.shape.orientation * twice / 2));
    }
    return pieces;
  }

  /** Returns the triangles of a polyhedron's faces, as indices of vertices, turning outwards. */
  static int[][] surface(Polytope cell) {
    List<int[]> surface = new ArrayList<>();
    for (int f = 0; f < cell.faces.length; f++) {
      Polytope face = cell.facets().get(f);
      int[] indices = cell.facetEntities(f, 0);
      boolean outward = Vectors.dot(cell.outwardNormal(f), face.shape.frame[2]) > 0;
      for (int[] t : face.triangles()) {
        surface.add(
            new int[] {indices[t[0]], indices[t[outward ? 1 : 2]], indices[t[outward ? 2 : 1]]});
      }
    }
    return surface.toArray(int[][]::new);
  }

  /** Cones over the faces: from vertex 0 where that will do, since its own faces then drop out. */
  private static List<Piece> tetrahedra(Polytope cell, double[][] offsets) {
    List<double[][]> surface = new ArrayList<>();
    for (int[] t : surface(cell)) {
      surface.add(new double[][] {offsets[t[0]], offsets[t[1]], offsets[t[2]]});
    }
    List<Piece> pieces = cone(offsets[0], surface, cell.measure());
    return pieces.stream().allMatch(piece -> piece.measure > 0)
        ? pieces
        : cone(cell.shape.center, surface, cell.measure());
  }

  private static List<Piece> cone(double[] apex, List<double[][]> surface, double volume) {
    List<Piece> pieces = new ArrayList<>();
    double total = 0;
    for (double[][] triangle : surface) {
      double[][] spans = {
        Vectors.minus(triangle[0], apex),
        Vectors.minus(triangle[1], apex),
        Vectors.minus(triangle[2], apex)
      };
      double measure = Vectors.dot(spans[0], Vectors.cross(spans[1], spans[2])) / 6;
      if (Math.abs(measure) > 1e-14 * volume) {
        pieces.add(new Piece(apex, spans, measure));
        total += measure;
      }
    }
    // With warped faces the volume depends on how they are cut; keep to the polytope's own.
    double factor = volume / total;
    pieces.replaceAll(piece -> new Piece(piece.corner, piece.spans, piece.measure * factor));
    return pieces;
  }
}
