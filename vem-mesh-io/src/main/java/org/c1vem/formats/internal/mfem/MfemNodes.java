package org.c1vem.formats.internal.mfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** The coordinates of a curved MFEM mesh: a finite element function, with the vertices first. */
final class MfemNodes {
  private static final Pattern H1 = Pattern.compile("h1(?:pos|@.)?_[23]d_p([1-9]\\d?)");
  private static final List<String> NAMED_ORDERS = List.of("linear", "quadratic", "cubic");

  private MfemNodes() {}

  /** Adds the vertices to a mesh that has its cells. */
  static void read(Cursor in, MeshData data, int vertices, int dimension) {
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
    for (int v = 0; v < vertices; v++) {
      int first = interleaved ? v * width : v;
      int stride = interleaved ? 1 : (int) nodes;
      data.addVertex(Vectors.of(width, i -> values[first + i * stride]));
    }
    if (nodes > vertices) {
      data.addNote(CellCollector.droppedNodes(nodes - vertices));
    }
  }

  /** Counts the nodes inside edges, polygons and solids, if an edge has n. */
  private static long higherOrderNodes(MeshData data, long n) {
    long count = 0;
    List<int[]> polygons = new ArrayList<>(data.polygons());
    for (int[][] faces : data.polyhedra()) {
      polygons.addAll(Arrays.asList(faces));
      long triangles = Arrays.stream(faces).filter(face -> face.length == 3).count();
      if (faces.length == 4) {
        count += n * (n - 1) * (n - 2) / 6;
      } else {
        count += triangles == 2 ? n * n * (n - 1) / 2 : n * n * n;
      }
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
