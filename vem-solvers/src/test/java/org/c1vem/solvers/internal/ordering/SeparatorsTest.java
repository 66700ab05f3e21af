package org.c1vem.solvers.internal.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeparatorsTest {
  /** The 9-point graph of a rectangle, whose lightest balanced separator is a short grid line. */
  private static Graph rectangle(int columns, int rows, int[] weights) {
    int n = columns * rows;
    int[] firstArc = new int[n + 1];
    IntStream.Builder targets = IntStream.builder();
    for (int v = 0; v < n; v++) {
      firstArc[v + 1] = firstArc[v];
      for (int u = Math.max(0, v - columns - 1); u < Math.min(n, v + columns + 2); u++) {
        if (Math.abs(u % columns - v % columns) <= 1 && Math.abs(u / columns - v / columns) <= 1) {
          targets.add(u);
          firstArc[v + 1]++;
        }
      }
    }
    return new Graph(IntStream.range(0, n).toArray(), weights, firstArc, targets.build().toArray());
  }

  private static int[] ones(int n) {
    return IntStream.generate(() -> 1).limit(n).toArray();
  }

  private static Cut cut(Graph graph, int dimension, IntToDoubleFunction coordinate) {
    double[] coordinates = new double[dimension * graph.size()];
    Arrays.setAll(coordinates, coordinate);
    Cut cut = new Separators(dimension, coordinates).find(graph);
    for (int v : cut.vertices(Cut.LOW)) {
      for (int arc = graph.firstArc()[v]; arc < graph.firstArc()[v + 1]; arc++) {
        assertThat(cut.side[graph.target()[arc]] == Cut.HIGH).isFalse();
      }
    }
    assertThat(Math.min(cut.counts[Cut.LOW], cut.counts[Cut.HIGH])).isGreaterThan(graph.size() / 4);
    return cut;
  }

  @Test
  void findsAShortGridLineFromGoodPoorOrNoCoordinates() {
    Graph graph = rectangle(41, 15, ones(615));
    IntToDoubleFunction exact = k -> k % 2 == 0 ? k / 2 % 41 : k / 2 / 41;
    Random random = new Random(1);
    for (Cut cut :
        new Cut[] {
          cut(graph, 2, exact),
          cut(graph, 2, k -> exact.applyAsDouble(k) + 3 * random.nextDouble()),
          cut(graph, 2, k -> Math.pow(2, -exact.applyAsDouble(k))),
          cut(graph, 2, k -> 0),
          cut(graph, 0, exact)
        }) {
      assertThat(cut.weights[Cut.SEPARATOR]).isEqualTo(15);
    }
  }

  @Test
  void weighsVerticesByTheirUnknowns() {
    int[] weights = IntStream.range(0, 615).map(v -> v % 41 == 22 ? 2 : 5).toArray();
    assertThat(cut(rectangle(41, 15, weights), 0, k -> 0).weights[Cut.SEPARATOR]).isEqualTo(30);
  }
}
