package org.c1vem.formats.internal.mfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.HigherOrderCell;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** The coordinates of a curved MFEM mesh: a finite element function, with the vertices first. */
final class MfemNodes {
  private static final Pattern H1 = Pattern.compile("h1(?:pos|@.)?_[23]d_p([1-9]\\d?)");
  private static final List<String> NAMED_ORDERS = List.of("linear", "quadratic", "cubic");

  /** By a solid's corners, its edges and then its faces in MFEM's order. */
  private static final Map<Integer, List<int[][]>> SOLIDS =
      Map.of(
          4, HigherOrderCell.orders("01 02 03 12 13 23", "123 032 013 021"),
          6, HigherOrderCell.orders("01 12 20 34 45 53 03 14 25", "021 345 0143 1254 2035"),
          8,
              HigherOrderCell.orders(
                  "01 12 32 03 45 56 76 47 04 15 26 37", "3210 0154 1265 2376 3047 4567"));

  private MfemNodes() {}

  /** Adds the vertices and nodes to a mesh that has its cells, given their corners. */
  static void read(
      Cursor in, CellCollector cells, List<int[]> corners, int vertices, int dimension) {
    MeshData data = cells.data;
    in.expect("FiniteElementSpace");
    in.expect("FiniteElementCollection:");
    Matcher h1 = H1.matcher(in.peek(() -> in.word("a collection")));
    int named = NAMED_ORDERS.indexOf(in.word("a collection")) + 1;
    int order = h1.matches() ? Integer.parseInt(h1.group(1)) : named;
    if (order == 0) {
      throw in.unexpected("continuous (H1) nodes; periodic and discontinuous ones are not read");
    }
    in.expect("VDim:");
    int width = in.integer("the number of coordinates", dimension, 3);
    in.expect("Ordering:");
    boolean interleaved = in.integer("the ordering", 0, 1) == 1;
    // The file does not state this count, and a wrong one would take x for y.
    long nodes = vertices + higherOrderNodes(data, order - 1L);
    double[] values =
        Vectors.of(
            in.checkCount(nodes * width, "the number of coordinates", 8),
            i -> in.real("a coordinate"));
    in.requireUncut();
    // The coefficients of the Bernstein and serendipity bases are no points of the cells.
    boolean nodal =
        !(h1.matches() && h1.group().matches("h1(pos|@[ps]).*"))
            && corners.stream().allMatch(cell -> dimension == 2 || SOLIDS.containsKey(cell.length));
    for (int v = 0; v < (nodal ? nodes : vertices); v++) {
      double[] x = new double[width];
      for (int i = 0; i < width; i++) {
        x[i] = values[interleaved ? v * width + i : i * (int) nodes + v];
      }
      data.addVertex(x);
    }
    if (nodes > vertices && nodal) {
      share(cells, corners, vertices, dimension, order - 1);
    } else if (nodes > vertices) {
      data.addNote(CellCollector.droppedNodes(nodes - vertices));
    }
  }

  /** The nodes are those of the edges, the faces and the cells, each in the order first met. */
  private static void share(
      CellCollector cells, List<int[]> corners, int vertices, int dimension, int n) {
    List<int[]> nodes = new ArrayList<>(corners);
    Map<List<Integer>, Integer> firsts = new HashMap<>();
    int next = vertices;
    for (int k = 1; k <= dimension; k++) {
      for (int c = 0; c < corners.size(); c++) {
        int[] cell = corners.get(c);
        for (int[] entity : entities(cell, dimension, k)) {
          int count =
              k < 3 ? HigherOrderCell.inside(entity.length, n) : (int) insideSolid(cell.length, n);
          Integer known = k < dimension ? firsts.putIfAbsent(Loops.key(entity), next) : null;
          int first = known == null ? next : known;
          next += known == null ? count : 0;
          nodes.set(
              c,
              IntStream.concat(Arrays.stream(nodes.get(c)), IntStream.range(first, first + count))
                  .toArray());
        }
      }
    }
    for (int c = 0; c < corners.size(); c++) {
      cells.addNodes(dimension, c, corners.get(c).length, nodes.get(c));
    }
  }

  private static List<int[]> entities(int[] cell, int dimension, int k) {
    if (k == dimension) {
      return List.of(cell);
    }
    return dimension == 2
        ? Loops.edges(cell)
        : List.of(
            Loops.map(Objects.requireNonNull(SOLIDS.get(cell.length)).get(k - 1), i -> cell[i]));
  }

  private static long insideSolid(int corners, long n) {
    return corners == 4
        ? n * (n - 1) * (n - 2) / 6
        : corners == 6 ? n * n * (n - 1) / 2 : n * n * n;
  }

  /** Counts the nodes inside edges, polygons and solids, if an edge has n. */
  private static long higherOrderNodes(MeshData data, long n) {
    long count = 0;
    List<int[]> polygons = new ArrayList<>(data.polygons());
    for (int[][] faces : data.polyhedra()) {
      polygons.addAll(Arrays.asList(faces));
      count += insideSolid(Loops.vertices(faces).length, n);
    }
    Set<List<Integer>> seen = new HashSet<>();
    for (int[] loop : polygons) {
      if (seen.add(Loops.key(loop))) {
        count += loop.length == 3 ? n * (n - 1) / 2 : n * n;
      }
      for (int[] edge : Loops.edges(loop)) {
        count += seen.add(Loops.key(edge)) ? n : 0;
      }
    }
    return count;
  }
}
