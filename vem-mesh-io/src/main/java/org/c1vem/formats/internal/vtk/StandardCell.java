package org.c1vem.formats.internal.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A cell as one of VTK's fixed types, which are isoparametric and so must be convex.
 *
 * @param corners in VTK's order
 */
record StandardCell(int type, int... corners) {
  static final int WEDGE = 13;

  private static final int QUADRILATERAL = 9;
  private static final int HEXAHEDRON = 12;
  private static final int PYRAMID = 14;

  /** Returns the type of a counter-clockwise polygon, whose corners keep their order. */
  static int typeOf(int[] polygon, List<double[]> vertices) {
    if (polygon.length != 4) {
      return polygon.length == 3 ? VtkCells.TRIANGLE : VtkCells.POLYGON;
    }
    for (int k = 0; k < 4; k++) {
      double[] a = vertices.get(polygon[k]);
      double[] b = vertices.get(polygon[(k + 1) % 4]);
      double[] c = vertices.get(polygon[(k + 2) % 4]);
      if ((b[0] - a[0]) * (c[1] - b[1]) <= (b[1] - a[1]) * (c[0] - b[0])) {
        return VtkCells.POLYGON;
      }
    }
    return QUADRILATERAL;
  }

  /** Recognises a tetrahedron, pyramid, wedge or hexahedron from faces that point outwards. */
  static Optional<StandardCell> of(int[][] faces, List<double[]> vertices) {
    if (faces.length > 6) {
      return Optional.empty();
    }
    int[] all = Loops.vertices(faces);
    int triangles = (int) Arrays.stream(faces).filter(face -> face.length == 3).count();
    int quadrilaterals = (int) Arrays.stream(faces).filter(face -> face.length == 4).count();
    if (triangles + quadrilaterals < faces.length
        || (all.length > 4 && !isConvex(faces, all, vertices))) {
      return Optional.empty();
    }
    // The faces of a convex solid with at most six of them determine which solid it is, in these
    // cases.
    if (all.length == 4 && triangles == 4) {
      return Optional.of(cone(VtkCells.TETRAHEDRON, faces[0], all));
    }
    if (all.length == 5 && triangles == 4 && quadrilaterals == 1) {
      return Optional.of(cone(PYRAMID, withCorners(4, faces), all));
    }
    if (all.length == 6 && triangles == 2 && quadrilaterals == 3) {
      // The wedge alone has a base that faces outwards.
      return Optional.of(prism(WEDGE, withCorners(3, faces), faces));
    }
    return all.length == 8 && quadrilaterals == 6
        ? Optional.of(prism(HEXAHEDRON, reversed(faces[0]), faces))
        : Optional.empty();
  }

  private static StandardCell cone(int type, int[] base, int[] all) {
    IntStream apex = Arrays.stream(all).filter(v -> !Loops.contains(base, v));
    return new StandardCell(type, IntStream.concat(Arrays.stream(reversed(base)), apex).toArray());
  }

  private static StandardCell prism(int type, int[] base, int[][] faces) {
    int[] corners = Arrays.copyOf(base, 2 * base.length);
    for (int[] face : faces) {
      for (int k = 0; k < face.length; k++) {
        int next = face[(k + 1) % face.length];
        for (int b = 0; b < base.length; b++) {
          if (base[b] == face[k] && !Loops.contains(base, next)) {
            corners[base.length + b] = next;
          }
        }
      }
    }
    return new StandardCell(type, corners);
  }

  /** Whether each face has all the other vertices strictly behind it. */
  private static boolean isConvex(int[][] faces, int[] all, List<double[]> vertices) {
    for (int[] face : faces) {
      double[] origin = vertices.get(face[0]);
      double[] normal =
          Vectors.cross(
              Vectors.minus(vertices.get(face[2]), origin),
              Vectors.minus(vertices.get(face[face.length - 1]), vertices.get(face[1])));
      for (int v : all) {
        if (!Loops.contains(face, v)
            && Vectors.dot(normal, Vectors.minus(vertices.get(v), origin)) >= 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static int[] withCorners(int count, int[][] faces) {
    return Arrays.stream(faces).filter(face -> face.length == count).findFirst().orElseThrow();
  }

  private static int[] reversed(int[] face) {
    return Loops.of(face.length, k -> Loops.at(face, -k));
  }
}
