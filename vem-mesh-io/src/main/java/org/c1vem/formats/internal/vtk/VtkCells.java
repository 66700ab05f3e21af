package org.c1vem.formats.internal.vtk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.CellType;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.formats.internal.common.TaggedElements;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.text.Messages;

/** Translates the points and cells of one VTK piece, whether legacy or XML. */
final class VtkCells {
  static final int POLY_VERTEX = 2;
  static final int POLY_LINE = 4;
  static final int TRIANGLE = 5;
  static final int STRIP = 6;
  static final int POLYGON = 7;
  static final int TETRAHEDRON = 10;
  static final int POLYHEDRON = 42;
  private static final int EMPTY = 0;
  private static final int PIXEL = 8;
  private static final int VOXEL = 11;
  private static final int QUADRATIC_POLYGON = 36;
  private static final int FIRST_BEZIER = 75;
  private static final int ANY_ORDER = 0;

  /** The cell arrays in which Gmsh and meshio keep tags, the most telling first. */
  private static final List<String> TAG_ARRAYS =
      List.of(
          "gmsh:physical",
          "CellEntityIds",
          "medit:ref",
          "tetgen:ref",
          "triangle:ref",
          "netgen:index",
          "su2:tag",
          "gmsh:geometrical");

  /**
   * The cell arrays that mark ghosts, and the bits that do. In vtkGhostType they mean a cell of
   * another piece, one that finer cells replace, and a hidden one.
   */
  private static final Map<String, Integer> GHOST_ARRAYS =
      Map.of("vtkGhostType", 1 | 8 | 32, "vtkGhostLevels", ~0, "avtGhostZones", ~0);

  private static final Map<Integer, CellType> TYPES = new HashMap<>();

  static {
    // Pairs of a type number and its node count.
    define(Shape.POINT, 1, 1, POLY_VERTEX, ANY_ORDER);
    define(Shape.LINE, 3, 2, POLY_LINE, ANY_ORDER, 21, 3, 35, 4);
    define(Shape.TRIANGLE, TRIANGLE, 3, 22, 6, 34, 7);
    define(Shape.TRIANGLE, STRIP, ANY_ORDER, POLYGON, ANY_ORDER, QUADRATIC_POLYGON, ANY_ORDER);
    define(Shape.QUADRILATERAL, PIXEL, 4, 9, 4, 23, 8, 28, 9, 30, 6);
    define(Shape.TETRAHEDRON, TETRAHEDRON, 4, 24, 10);
    define(Shape.HEXAHEDRON, VOXEL, 8, 12, 8, 25, 20, 29, 27, 33, 24);
    define(Shape.PRISM, 13, 6, 26, 15, 31, 12, 32, 18);
    define(Shape.PYRAMID, 14, 5, 27, 13, 37, 19);
    define(Shape.PENTAGONAL_PRISM, 15, 10);
    define(Shape.HEXAGONAL_PRISM, 16, 12);
    // The Lagrange types start at 68, and the Bézier types at 75.
    for (int i = 1; i < Shape.NUMBERED.size(); i++) {
      define(Shape.NUMBERED.get(i), 67 + i, ANY_ORDER, 74 + i, ANY_ORDER);
    }
  }

  private final CellCollector cells;
  private final TaggedElements byCell = new TaggedElements();
  private final String place;
  private final int[] vertices;
  private final BitSet ghosts = new BitSet();
  private int cell;

  /** Has {@code numbering} make a vertex of each point, given as x, y and z in turn. */
  VtkCells(
      CellCollector cells, String place, double[] coordinates, ToIntFunction<double[]> numbering) {
    this.cells = cells;
    this.place = place;
    vertices =
        Loops.of(
            coordinates.length / 3,
            p -> numbering.applyAsInt(Arrays.copyOfRange(coordinates, 3 * p, 3 * p + 3)));
  }

  private static void define(Shape shape, int... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      TYPES.put(pairs[i], new CellType(shape, pairs[i + 1]));
    }
  }

  /**
   * Returns whether the last type could be the first digit of another, as 4 is of 42. A strip or a
   * polygon after one of its kind is believed.
   */
  static boolean lastTypeMayBeCut(double[] types) {
    int n = types.length;
    if (n < 2) {
      return false;
    }
    double last = types[n - 1];
    return last <= POLY_LINE || (last >= STRIP && last <= PIXEL && last != types[n - 2]);
  }

  int cellCount() {
    return cell;
  }

  /** Checks that the heap can hold cells of these types. */
  static void reserve(CellCollector cells, double[] types) {
    boolean solid = Arrays.stream(types).anyMatch(t -> t >= TETRAHEDRON && t <= 16);
    cells.reserve(types.length, solid ? Shape.PRISM : Shape.TRIANGLE);
  }

  /** Finds the cells to leave out, before any is added. */
  void findGhosts(Function<String, Optional<double[]>> arrays) {
    GHOST_ARRAYS.forEach(
        (name, bits) -> {
          double[] marks = arrays.apply(name).orElse(new double[0]);
          IntStream.range(0, marks.length)
              .filter(c -> ((int) marks[c] & bits) != 0)
              .forEach(ghosts::set);
        });
    cells.countGhosts(ghosts.cardinality());
  }

  /** Adds a cell from a range of point indices, or from the face stream of a polyhedron. */
  void add(double typeNumber, double[] list, double from, double to) {
    int number = index(typeNumber, 256, "the cell type");
    int end = index(to, list.length + 1, "the end offset");
    int start = index(from, end + 1, "the start offset");
    if (number == POLYHEDRON) {
      addPolyhedron(faceStream(list, start, end));
      return;
    }
    if (!ghosts.get(cell) && (number != EMPTY || start != end)) {
      int first = cells.data.polygons().size();
      addStandard(number, nodes(list, start, end));
      List<int[]> polygons = cells.data.polygons();
      polygons.subList(first, polygons.size()).forEach(polygon -> byCell.add(polygon, cell));
    }
    cell++;
  }

  /**
   * Labels the sides among the cells by the first array that gives one of them a tag. Gmsh writes
   * −1 for none, and otherwise a sign for the orientation.
   *
   * @param arrays finds a cell array by name, with one value for each cell
   */
  void labelSides(Function<String, Optional<double[]>> arrays) {
    if (!byCell.hasSides(cells)) {
      return;
    }
    for (String name : TAG_ARRAYS) {
      double[] tags = arrays.apply(name).orElse(null);
      if (tags != null
          && byCell.label(
              cells, c -> TaggedElements.number(tags[c] == -1 ? 0 : Math.abs((long) tags[c])))) {
        return;
      }
    }
  }

  void addPolyhedron(int[][] faces) {
    if (!ghosts.get(cell)) {
      cells.data.addPolyhedron(faces);
    }
    cell++;
  }

  int[] nodes(double[] list, int start, int end) {
    return Loops.of(
        end - start, k -> vertices[index(list[start + k], vertices.length, "a point index")]);
  }

  /** Checks that a value is a whole number from 0 up to, but without, a bound. */
  int index(double value, int bound, String what) {
    if (!(value >= 0 && value < bound && value == (int) value)) {
      throw error(
          "%s is %s, not a whole number from 0 to %s"
              .formatted(what, Messages.number(value, 12), bound - 1));
    }
    return (int) value;
  }

  private void addStandard(int number, int[] nodes) {
    CellType type = TYPES.get(number);
    if (type == null) {
      throw error("cell type " + number + " is not supported");
    }
    int n = nodes.length;
    boolean fits = type.nodes() == ANY_ORDER ? n >= type.shape().corners : n == type.nodes();
    // Gmsh gives its 14-node pyramid, which VTK lacks, the type of the linear one.
    fits |= type.shape() == Shape.PYRAMID && n == 14;
    if (!fits || (number == QUADRATIC_POLYGON && n % 2 != 0)) {
      throw error("a cell of type " + number + " cannot have " + n + " points");
    }
    switch (number) {
      case POLYGON -> cells.addPolygon(nodes, n);
      case QUADRATIC_POLYGON -> cells.addPolygon(nodes, n / 2);
      case STRIP -> addStrip(nodes);
      case POLY_LINE ->
          IntStream.range(1, n).forEach(k -> byCell.add(new int[] {nodes[k - 1], nodes[k]}, cell));
      // VTK turns a wedge's base the other way than Gmsh does.
      case StandardCell.WEDGE ->
          cells.add(
              Shape.PRISM, new int[] {nodes[0], nodes[2], nodes[1], nodes[3], nodes[5], nodes[4]});
      case PIXEL, VOXEL -> {
        // These number their corners along the axes, and not round each square.
        for (int k = 2; k < n; k += 4) {
          int third = nodes[k];
          nodes[k] = nodes[k + 1];
          nodes[k + 1] = third;
        }
        cells.add(type.shape(), nodes);
      }
      default -> {
        if (number >= FIRST_BEZIER) {
          cells.addByCorners(type.shape(), nodes);
        } else {
          cells.add(type.shape(), nodes);
        }
        if (type.shape() == Shape.LINE) {
          byCell.add(Shape.LINE, nodes, cell);
        }
      }
    }
  }

  /** A strip repeats a point to turn a corner; the empty triangles that result are no cells. */
  private void addStrip(int[] nodes) {
    for (int k = 0; k + 2 < nodes.length; k++) {
      int a = nodes[k + k % 2];
      int b = nodes[k + 1 - k % 2];
      int c = nodes[k + 2];
      if (a != b && b != c && a != c) {
        cells.data.addPolygon(a, b, c);
      }
    }
  }

  /** The number of faces, then for each face its number of points and the points. */
  private int[][] faceStream(double[] list, int start, int end) {
    int at = start;
    int[][] faces = new int[streamCount(list, at++, end)][];
    for (int f = 0; f < faces.length; f++) {
      int corners = streamCount(list, at++, end);
      faces[f] = nodes(list, at, at + corners);
      at += corners;
    }
    if (at != end) {
      throw error("the list of faces is longer than its faces");
    }
    return faces;
  }

  private int streamCount(double[] list, int at, int end) {
    if (at >= end) {
      throw error("the list of faces ends early");
    }
    return index(list[at], end - at, "a count in the list of faces");
  }

  private InvalidInputException error(String cause) {
    return new InvalidInputException(place + ", cell " + cell + ": " + cause);
  }
}
