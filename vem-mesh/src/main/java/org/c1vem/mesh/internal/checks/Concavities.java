package org.c1vem.mesh.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Hull;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Finds where a connected boundary leaves its convex hull, however gently it turns. */
final class Concavities {
  /** A face must be this many tolerances wide, to hold a probe 1 inside and 2 above it. */
  private static final double NARROW = 5;

  /** Normals closer than this are of one subdivided plane; their round-off is added to it. */
  private static final double PARALLEL = 1e-9;

  private Concavities() {}

  static Optional<String> find(Cells cells, Facet[] sides, double tolerance) {
    int vertex =
        cells.dimension == 2 ? inPlane(cells, sides, tolerance) : inSpace(cells, sides, tolerance);
    return vertex < 0
        ? Optional.empty()
        : Optional.of(
            "its boundary is concave at "
                + Places.vertex(cells, vertex)
                + ", where it leaves the convex hull");
  }

  /** Quickhull along the boundary, which meets the hull's vertices in order. */
  private static int inPlane(Cells cells, Facet[] sides, double tolerance) {
    int[] next = new int[cells.vertexCount()];
    int least = sides[0].vertices[0];
    int greatest = least;
    for (Facet side : sides) {
      int v = side.vertices[0];
      next[v] = side.vertices[1];
      least = Arrays.compare(side.points[0], cells.pointInSpace(least)) < 0 ? v : least;
      greatest = Arrays.compare(side.points[0], cells.pointInSpace(greatest)) > 0 ? v : greatest;
    }
    IntList chordEnds = new IntList();
    chordEnds.add(least);
    chordEnds.add(greatest);
    int from = least;
    while (chordEnds.size() > 0) {
      int to = chordEnds.get(chordEnds.size() - 1);
      double[] a = cells.point(from);
      double[] b = cells.point(to);
      double length = Vectors.distance(a, b);
      int outermost = -1;
      int deepest = -1;
      double outside = -1e-3 * tolerance;
      double inside = tolerance;
      for (int v = next[from]; v != to; v = next[v]) {
        double depth = Segments.orient(a, b, cells.point(v)) / length;
        outermost = depth < outside ? v : outermost;
        deepest = depth > inside ? v : deepest;
        outside = Math.min(outside, depth);
        inside = Math.max(inside, depth);
      }
      if (outermost >= 0) {
        chordEnds.add(outermost);
      } else if (deepest >= 0) {
        return deepest;
      } else {
        from = chordEnds.removeLast();
      }
    }
    return -1;
  }

  /**
   * Puts a probe by each corner of each face: two tolerances above the face, and one towards its
   * inside. It is outside the hull if the face is near the hull there and tilts from it by less
   * than 63°, as at a cone's tip. Testing the vertices alone would pass any prism that is one cell
   * thick.
   */
  private static int inSpace(Cells cells, Facet[] faces, double tolerance) {
    int[] planes = countPlanes(cells, faces);
    List<double[]> points = new ArrayList<>();
    for (int v = 0; v < planes.length; v++) {
      if (planes[v] > 0) {
        points.add(cells.point(v));
      }
    }
    List<double[]> probes = new ArrayList<>();
    IntList probed = new IntList();
    for (Facet face : faces) {
      int corners = face.width() < NARROW * tolerance ? 0 : face.vertices.length;
      for (int i = 1; i <= corners; i++) {
        // Refining a faceted body puts vertices inside its faces and edges, a little off the hull.
        if (planes[face.vertex(i)] > 2) {
          double[] along =
              Vectors.plus(
                  Vectors.unit(Vectors.minus(face.point(i), face.point(i - 1))),
                  Vectors.unit(Vectors.minus(face.point(i + 1), face.point(i))));
          double[] probe = face.point(i).clone();
          Vectors.addScaled(probe, 2 * tolerance, face.normal);
          Vectors.addScaled(probe, tolerance, Vectors.unit(Vectors.cross(face.normal, along)));
          probes.add(probe);
          probed.add(face.vertex(i));
        }
      }
    }
    int enclosed = Hull.enclosedProbe(points, probes);
    return enclosed < 0 ? -1 : probed.get(enclosed);
  }

  /** Counts up to three distinct planes through each vertex. */
  private static int[] countPlanes(Cells cells, Facet[] faces) {
    int[] counts = new int[cells.vertexCount()];
    int[] known = new int[2 * counts.length];
    double[] errors = new double[faces.length];
    for (int f = 0; f < faces.length; f++) {
      errors[f] =
          PARALLEL + 2 * Tolerances.roundOff(cells, faces[f].vertices[0]) / faces[f].width();
      for (int v : faces[f].vertices) {
        boolean isNew = counts[v] < 3;
        for (int i = 0; isNew && i < counts[v]; i++) {
          int other = known[2 * v + i];
          isNew =
              Vectors.distance(faces[f].normal, faces[other].normal) > errors[f] + errors[other];
        }
        if (isNew && counts[v] < 2) {
          known[2 * v + counts[v]] = f;
        }
        counts[v] += isNew ? 1 : 0;
      }
    }
    return counts;
  }
}
