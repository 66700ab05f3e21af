package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.topology.CellWriter;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.text.Messages;

/** Copies listed cells into tables, without unused vertices or a constant third coordinate. */
final class CellImport {
  /** How much a constant z may vary, over the domain's size: about a float's 2⁻²³. */
  private static final double FLAT = 1e-7;

  private static final double BYTES_PER_CORNER = 40;

  private CellImport() {}

  static Cells read(MeshData data, List<String> notes) {
    int dimension = data.polyhedra().isEmpty() ? 2 : 3;
    List<int[][]> listed =
        dimension == 2
            ? data.polygons().stream().map(loop -> new int[][] {loop}).toList()
            : data.polyhedra();
    checkCounts(listed);
    List<double[]> vertices = data.vertices();
    BitSet isUsed = new BitSet();
    for (int c = 0; c < listed.size(); c++) {
      markUsed(listed.get(c), c, vertices.size(), isUsed);
    }
    int width = checkCoordinates(vertices, dimension);
    int[] used = isUsed.stream().toArray();
    int[] numbers = new int[vertices.size()];
    double[] coordinates = new double[dimension * used.length];
    for (int v = 0; v < used.length; v++) {
      numbers[used[v]] = v;
      System.arraycopy(vertices.get(used[v]), 0, coordinates, dimension * v, dimension);
    }
    if (used.length < numbers.length) {
      notes.add("dropped " + Places.counted(numbers.length - used.length, "unused vertex"));
    }
    CellWriter writer = new CellWriter();
    for (int[][] cell : listed) {
      for (int[] loop : cell) {
        writer.addLoop(Loops.map(loop, v -> numbers[v]), false);
      }
      writer.endCell();
    }
    Cells cells = writer.on(dimension, coordinates);
    double size = cells.size();
    // Most formats can store a plane mesh only with z = 0, so that is no repair.
    double z = width > dimension ? commonZ(Loops.points(used, vertices::get), size) : 0;
    if (Math.abs(z) > FLAT * size) {
      notes.add("dropped the constant third coordinate " + Messages.number(z));
    }
    if (size < Limits.SMALLEST_DOMAIN) {
      throw new InvalidInputException(
          String.format(
              "the mesh is degenerate: it measures %s across, and the least allowed is %s",
              Messages.number(size), Messages.number(Limits.SMALLEST_DOMAIN)));
    }
    return cells;
  }

  private static void checkCounts(List<int[][]> cells) {
    if (cells.isEmpty()) {
      throw new InvalidInputException("the mesh is empty: it has no polygons and no polyhedra");
    }
    long corners = cells.stream().flatMap(Arrays::stream).mapToLong(loop -> loop.length).sum();
    if (corners > Limits.MESH_CORNERS) {
      throw new InvalidInputException(
          "the cells list " + corners + " vertices; the limit is " + Limits.MESH_CORNERS);
    }
    Memory.require("checking the mesh", BYTES_PER_CORNER * corners, 0, InvalidInputException::new);
  }

  private static void markUsed(int[][] cell, int index, int vertexCount, BitSet used) {
    boolean isEmpty = cell.length == 0;
    for (int[] loop : cell) {
      isEmpty |= loop.length == 0;
      for (int v : loop) {
        if (v < 0 || v >= vertexCount) {
          throw new InvalidInputException(
              String.format(
                  "cell %s lists vertex %s (both counting from 0), which is out of range:"
                      + " there are %s vertices",
                  index, v, vertexCount));
        }
        used.set(v);
      }
    }
    if (isEmpty) {
      throw new InvalidInputException(
          "cell " + index + " (counting from 0) is degenerate: it has an empty list of vertices");
    }
  }

  /** Returns the number of coordinates that every vertex has. */
  private static int checkCoordinates(List<double[]> vertices, int dimension) {
    int width = Math.max(dimension, Math.min(3, vertices.get(0).length));
    for (int v = 0; v < vertices.size(); v++) {
      double[] point = vertices.get(v);
      String cause =
          point.length == width ? "" : "has " + point.length + " coordinates instead of " + width;
      for (double x : point) {
        if (!Double.isFinite(x)) {
          cause = "is not finite";
        } else if (Math.abs(x) > Limits.LARGEST_COORDINATE) {
          cause = "has a coordinate beyond " + Messages.number(Limits.LARGEST_COORDINATE);
        }
      }
      if (!cause.isEmpty()) {
        throw new InvalidInputException(
            "vertex " + v + " (counting from 0) at " + Messages.point(point) + " " + cause);
      }
    }
    return width;
  }

  /** Returns the third coordinate that the used vertices share. */
  private static double commonZ(double[][] points, double size) {
    double z = points[0][2];
    for (double[] point : points) {
      if (Math.abs(point[2] - z) > FLAT * size + 4 * Math.ulp(z)) {
        throw new InvalidInputException(
            String.format(
                "this is a surface mesh that is not flat in z: it has polygons and no polyhedra,"
                    + " but the third coordinate differs between %s and %s; give a mesh of a plane"
                    + " domain or of a volume",
                Messages.point(points[0]), Messages.point(point)));
      }
    }
    return z;
  }
}
