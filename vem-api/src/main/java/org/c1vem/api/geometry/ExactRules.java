package org.c1vem.api.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Maps reference rules onto a polytope: whole if it is a parallelotope, else simplex by simplex.
 */
final class ExactRules {
  private ExactRules() {}

  /** An affine image of the reference shape; the corner is an offset from vertex 0. */
  private record AffineMap(double[] corner, double[][] spans, double measure) {}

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
    List<AffineMap> maps =
        spans != null
            ? List.of(new AffineMap(offsets[0], spans, polytope.measure()))
            : k == 2 ? triangles(polytope, offsets) : tetrahedra(polytope, offsets);
    double[][] reference = ReferenceRules.of(k, degree, spans == null);
    double[] weights = new double[maps.size() * reference.length];
    double[] points = new double[weights.length * d];
    int q = 0;
    for (AffineMap map : maps) {
      for (int i = 0; i < d; i++) {
        double corner = map.corner[i];
        double first = k > 0 ? map.spans[0][i] : 0;
        double second = k > 1 ? map.spans[1][i] : 0;
        double third = k > 2 ? map.spans[2][i] : 0;
        int at = q * d + i;
        for (double[] row : reference) {
          double x = k > 0 ? corner + row[0] * first : corner;
          x = k > 1 ? x + row[1] * second : x;
          points[at] = k > 2 ? x + row[2] * third : x;
          at += d;
        }
      }
      for (double[] row : reference) {
        weights[q++] = row[k] * map.measure;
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
        // Nine unit round-offs: the rule of a true parallelotope is then exact to round-off too.
        found = Vectors.distance(sum, offset) <= 1e-15 * polytope.diameter();
      }
      if (!found) {
        return null;
      }
    }
    return spans.toArray(double[][]::new);
  }

  private static List<AffineMap> triangles(Polytope polygon, double[][] offsets) {
    List<AffineMap> maps = new ArrayList<>();
    double[][] frame = polygon.shape.frame;
    for (int[] triangle : polygon.triangles()) {
      double[] corner = offsets[triangle[0]];
      double[] a = Vectors.minus(offsets[triangle[1]], corner);
      double[] b = Vectors.minus(offsets[triangle[2]], corner);
      double twice =
          Vectors.dot(a, frame[0]) * Vectors.dot(b, frame[1])
              - Vectors.dot(a, frame[1]) * Vectors.dot(b, frame[0]);
      maps.add(new AffineMap(corner, new double[][] {a, b}, polygon.shape.orientation * twice / 2));
    }
    return maps;
  }

  /** Returns the triangles of a polyhedron's faces, as indices of vertices, turning outwards. */
  static int[][] surface(Polytope cell, Function<Polytope, int[][]> triangulation) {
    List<int[]> surface = new ArrayList<>();
    for (int f = 0; f < cell.faces.length; f++) {
      Polytope face = cell.facets().get(f);
      int[] indices = cell.facetEntities(f, 0);
      boolean outward = Vectors.dot(cell.outwardNormal(f), face.shape.frame[2]) > 0;
      for (int[] t : triangulation.apply(face)) {
        surface.add(
            new int[] {indices[t[0]], indices[t[outward ? 1 : 2]], indices[t[outward ? 2 : 1]]});
      }
    }
    return surface.toArray(int[][]::new);
  }

  /** Cones over the faces: from vertex 0 where that will do, since its own faces then drop out. */
  private static List<AffineMap> tetrahedra(Polytope cell, double[][] offsets) {
    List<double[][]> surface = new ArrayList<>();
    for (int[] t : surface(cell, Polytope::triangles)) {
      surface.add(new double[][] {offsets[t[0]], offsets[t[1]], offsets[t[2]]});
    }
    List<AffineMap> maps = cone(offsets[0], surface, cell.measure());
    return maps.stream().allMatch(map -> map.measure > 0)
        ? maps
        : cone(cell.shape.center, surface, cell.measure());
  }

  private static List<AffineMap> cone(double[] apex, List<double[][]> surface, double volume) {
    List<AffineMap> maps = new ArrayList<>();
    double total = 0;
    for (double[][] triangle : surface) {
      double[][] spans = {
        Vectors.minus(triangle[0], apex),
        Vectors.minus(triangle[1], apex),
        Vectors.minus(triangle[2], apex)
      };
      double measure = Vectors.determinant(spans) / 6;
      // A cone over a face through the apex is flat: its volume is 0 to within 90 unit round-offs.
      if (Math.abs(measure) > 1e-14 * volume) {
        maps.add(new AffineMap(apex, spans, measure));
        total += measure;
      }
    }
    // With warped faces the volume depends on how they are cut; keep to the polytope's own.
    double factor = volume / total;
    maps.replaceAll(map -> new AffineMap(map.corner, map.spans, map.measure * factor));
    return maps;
  }
}
