package org.c1vem.formats.internal.gmsh;

import java.util.HashMap;
import java.util.Map;
import org.c1vem.formats.internal.common.CellType;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Shape;

/** Gmsh's element type numbers, of every order, complete and incomplete. */
public final class GmshTypes {
  private static final Map<Integer, CellType> TYPES = new HashMap<>();

  static {
    // Each run gives the first type number, then the node counts of consecutive types.
    run(Shape.POINT, 15, 1);
    run(Shape.LINE, 1, 2);
    run(Shape.LINE, 8, 3);
    run(Shape.LINE, 26, 4, 5, 6);
    run(Shape.LINE, 62, 7, 8, 9, 10, 11);
    run(Shape.TRIANGLE, 2, 3);
    run(Shape.TRIANGLE, 9, 6);
    run(Shape.TRIANGLE, 20, 9, 10, 12, 15, 15, 21);
    run(Shape.TRIANGLE, 42, 28, 36, 45, 55, 66);
    run(Shape.TRIANGLE, 52, 18, 21, 24, 27, 30);
    run(Shape.QUADRILATERAL, 3, 4);
    run(Shape.QUADRILATERAL, 10, 9);
    run(Shape.QUADRILATERAL, 16, 8);
    run(Shape.QUADRILATERAL, 36, 16, 25, 36, 12, 16, 20);
    run(Shape.QUADRILATERAL, 47, 49, 64, 81, 100, 121);
    run(Shape.QUADRILATERAL, 57, 24, 28, 32, 36, 40);
    run(Shape.TETRAHEDRON, 4, 4);
    run(Shape.TETRAHEDRON, 11, 10);
    run(Shape.TETRAHEDRON, 29, 20, 35, 56, 22, 28);
    run(Shape.TETRAHEDRON, 71, 84, 120, 165, 220, 286);
    run(Shape.TETRAHEDRON, 79, 34, 40, 46, 52, 58);
    run(Shape.TETRAHEDRON, 137, 16);
    run(Shape.HEXAHEDRON, 5, 8);
    run(Shape.HEXAHEDRON, 12, 27);
    run(Shape.HEXAHEDRON, 17, 20);
    run(Shape.HEXAHEDRON, 92, 64, 125, 216, 343, 512, 729, 1000, 32, 44, 56, 68, 80, 92, 104);
    run(Shape.PRISM, 6, 6);
    run(Shape.PRISM, 13, 18);
    run(Shape.PRISM, 18, 15);
    run(Shape.PRISM, 90, 40, 75);
    run(Shape.PRISM, 106, 126, 196, 288, 405, 550, 24, 33, 42, 51, 60, 69, 78);
    run(Shape.PYRAMID, 7, 5);
    run(Shape.PYRAMID, 14, 14);
    run(Shape.PYRAMID, 19, 13);
    run(Shape.PYRAMID, 118, 30, 55, 91, 140, 204, 285, 385, 21, 29, 37, 45, 53, 61, 69);
  }

  private GmshTypes() {}

  static CellType of(Cursor in, int number) {
    CellType type = TYPES.get(number);
    if (type == null) {
      throw in.error("element type " + number + " is not supported");
    }
    return type;
  }

  /** Returns whether an element of some order has this shape and count of nodes. */
  public static boolean has(CellType type) {
    return TYPES.containsValue(type);
  }

  private static void run(Shape shape, int first, int... nodes) {
    for (int i = 0; i < nodes.length; i++) {
      TYPES.put(first + i, new CellType(shape, nodes[i]));
    }
  }
}
