package org.c1vem.mesh.internal.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.Memory;
import org.c1vem.api.mesh.MeshData;

/** Collects standard cells by their corners, and keeps count of the nodes that this drops. */
final class Cells {
  final MeshData data;
  private final BitSet higherOrderNodes = new BitSet();

  Cells(Path file) {
    data = new MeshData(file.toString());
  }

  int vertexCount() {
    return data.vertices().size();
  }

  /** Checks that the heap can hold this many cells of one shape. */
  void reserve(int count, Shape shape) {
    int rows = shape.dimension == 3 ? shape.corners : shape.dimension / 2;
    Memory.require(
        data.source() + ": reading " + count + " cells", 1.0 * count * rows * Limits.ROW_BYTES, 0);
  }

  /** Adds a cell whose corners come first. Points and lines only mark places, and are left out. */
  void add(Shape shape, int[] nodes) {
    if (shape.dimension == 2) {
      addPolygon(nodes, shape.corners);
    } else if (shape.dimension == 3) {
      data.addPolyhedron(shape.faces(nodes));
      dropFrom(shape.corners, nodes);
    }
  }

  void addPolygon(int[] nodes, int corners) {
    data.addPolygon(corners == nodes.length ? nodes : Arrays.copyOf(nodes, corners));
    dropFrom(corners, nodes);
  }

  /** Returns the mesh; {@code advice} ends the message if it has no cells. */
  MeshData finish(String advice) {
    if (data.polygons().isEmpty() && data.polyhedra().isEmpty()) {
      throw new InvalidInputException(
          data.source() + ": the file has no cells of dimension 2 or 3" + advice);
    }
    if (!higherOrderNodes.isEmpty()) {
      data.addNote(
          "dropped "
              + higherOrderNodes.cardinality()
              + " higher-order nodes: cells are taken by their corners, with straight edges");
    }
    return data;
  }

  private void dropFrom(int corners, int[] nodes) {
    for (int i = corners; i < nodes.length; i++) {
      higherOrderNodes.set(nodes[i]);
    }
  }
}
