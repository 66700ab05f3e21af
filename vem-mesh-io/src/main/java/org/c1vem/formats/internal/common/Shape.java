package org.c1vem.formats.internal.common;

import java.util.List;
import org.c1vem.support.internal.geometry.Loops;

/** The standard cells, with their corners in the order that Gmsh, VTK and Medit share. */
public enum Shape {
  POINT(0, 1),
  LINE(1, 2),
  TRIANGLE(2, 3),
  QUADRILATERAL(2, 4),
  TETRAHEDRON(3, 4, cone(3)),
  PYRAMID(3, 5, cone(4)),
  PRISM(3, 6, prism(3)),
  HEXAHEDRON(3, 8, prism(4)),
  PENTAGONAL_PRISM(3, 10, prism(5)),
  HEXAGONAL_PRISM(3, 12, prism(6));

  /** In the order of MFEM's geometry types, and from LINE on of VTK's Lagrange and Bézier types. */
  public static final List<Shape> NUMBERED =
      List.of(POINT, LINE, TRIANGLE, QUADRILATERAL, TETRAHEDRON, HEXAHEDRON, PRISM, PYRAMID);

  public final int dimension;
  public final int corners;

  @SuppressWarnings("ImmutableEnumChecker") // Private, and never written.
  private final int[][] faces;

  Shape(int dimension, int corners, int[]... faces) {
    this.dimension = dimension;
    this.corners = corners;
    this.faces = faces;
  }

  /** Returns the faces of the solid whose corners are the first of these nodes. */
  public int[][] faces(int[] nodes) {
    return Loops.map(faces, k -> nodes[k]);
  }

  /** A ring of n corners, then the apex. */
  private static int[][] cone(int n) {
    int[][] faces = new int[n + 1][n];
    for (int i = 0; i < n; i++) {
      faces[i] = new int[] {i, (i + 1) % n, n};
      faces[n][i] = n - 1 - i;
    }
    return faces;
  }

  /** A ring of n corners, then the ring above it. */
  private static int[][] prism(int n) {
    int[][] faces = new int[n + 2][n];
    for (int i = 0; i < n; i++) {
      faces[i] = new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i};
      faces[n][i] = n - 1 - i;
      faces[n + 1][i] = n + i;
    }
    return faces;
  }
}
