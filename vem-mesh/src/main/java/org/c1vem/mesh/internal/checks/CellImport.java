package org.c1vem.mesh.internal.checks;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.text.Messages;

/** Copies listed cells into tables, without unused vertices or a constant third coordinate. */
final class CellImport {
  /** How much a constant third coordinate may vary, as a fraction of the domain's size. */
  private static final double LEVEL = 1e-7;

  private static final double BYTES_PER_CORNER = 40;

  private CellImport() {}

  static Cells read(MeshData data, List<String> notes) {
    int dimension = data.polyhedra().isEmpty() ? 2 : 3;
    int[] firstLoops = new int[dimension == 2 ? 0 : data.polyhedra().size() + 1];
    Rows loops = loops(data, firstLoops);
    List<double[]> vertices = data.vertices();
    int width = checkCoordinates(vertices, dimension);
    int[] numbers = new int[vertices.size()];
    for (int p = 0; p < loops.itemCount(); p++) {
      numbers[loops.item(p)] = 1;
    }
    int used = 0;
    for (int v = 0; v < numbers.length; v++) {
      numbers[v] = numbers[v] == 1 ? used++ : -1;
    }
    double[] coordinates = new double[dimension * used];
    for (int v = 0; v < numbers.length; v++) {
      if (numbers[v] >= 0) {
        System.arraycopy(vertices.get(v), 0, coordinates, dimension * numbers[v], dimension);
      }
    }
    if (used < numbers.length) {
      loops = loops.mapped(numbers);
      notes.add(
          "dropped " + Places.counted(numbers.length - used, "unused vertex", "unused vertices"));
    }
    Cells cells = new Cells(dimension, coordinates, loops, firstLoops);
    double size = cells.size();
    // Most formats can store a plane mesh only with z = 0, so that is no repair.
    double level = width > dimension ? level(vertices, numbers, size) : 0;
    if (Math.abs(level) > LEVEL * size) {
      notes.add("dropped the constant third coordinate " + Messages.number(level));
    }
    if (size < Limits.SMALLEST_DOMAIN) {
      throw new InvalidInputException(
          "the mesh is degenerate: it measures "
              + Messages.number(size)
              + " across, and the least allowed is "
              + Messages.number(Limits.SMALLEST_DOMAIN));
    }
    return cells;
  }

  private static Rows loops(MeshData data, int[] firstLoops) {
    List<int[]> polygons = data.polygons();
    List<int[][]> polyhedra = data.polyhedra();
    int count = polyhedra.isEmpty() ? polygons.size() : polyhedra.size();
    if (count == 0) {
      throw new InvalidInputException("the mesh is empty: it has no polygons and no polyhedra");
    }
    int loopCount = 0;
    long corners = 0;
    for (int c = 0; c < count; c++) {
      for (int[] loop : polyhedra.isEmpty() ? new int[][] {polygons.get(c)} : polyhedra.get(c)) {
        loopCount++;
        corners += loop.length;
      }
    }
    if (corners > Limits.MESH_CORNERS) {
      throw new InvalidInputException(
          "the cells list " + corners + " vertices; the limit is " + Limits.MESH_CORNERS);
    }
    Memory.require("checking the mesh", BYTES_PER_CORNER * corners, 0, InvalidInputException::new);
    int[] starts = new int[loopCount + 1];
    int[] items = new int[(int) corners];
    int vertexCount = data.vertices().size();
    int next = 0;
    for (int c = 0; c < count; c++) {
      int[][] cell = polyhedra.isEmpty() ? new int[][] {polygons.get(c)} : polyhedra.get(c);
      checkIndices(cell, c, vertexCount);
      for (int[] loop : cell) {
        System.arraycopy(loop, 0, items, starts[next], loop.length);
        starts[next + 1] = starts[next] + loop.length;
        next++;
      }
      if (!polyhedra.isEmpty()) {
        firstLoops[c + 1] = next;
      }
    }
    return new Rows(starts, items);
  }

  private static void checkIndices(int[][] cell, int index, int vertexCount) {
    boolean isEmpty = cell.length == 0;
    for (int[] loop : cell) {
      isEmpty |= loop.length == 0;
      for (int v : loop) {
        if (v < 0 || v >= vertexCount) {
          throw new InvalidInputException(
              "cell "
                  + index
                  + " lists vertex "
                  + v
                  + " (both counting from 0), which is out of range: there are "
                  + vertexCount
                  + " vertices");
        }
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
  private static double level(List<double[]> vertices, int[] numbers, double size) {
    int first = 0;
    while (numbers[first] < 0) {
      first++;
    }
    double level = vertices.get(first)[2];
    for (int v = first; v < numbers.length; v++) {
      if (numbers[v] >= 0
          && Math.abs(vertices.get(v)[2] - level) > LEVEL * size + 4 * Math.ulp(level)) {
        throw new InvalidInputException(
            "this is a surface mesh that is not flat in z: it has polygons and no polyhedra, but the"
                + " third coordinate differs between "
                + Messages.point(vertices.get(first))
                + " and "
                + Messages.point(vertices.get(v))
                + "; give a mesh of a plane domain or of a volume");
      }
    }
    return level;
  }
}
