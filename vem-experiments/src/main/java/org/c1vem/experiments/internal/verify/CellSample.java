package org.c1vem.experiments.internal.verify;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;

/** The cells that stand for a mesh: half are its worst-shaped, and the rest are spread over it. */
final class CellSample {
  /** Lower is worse: thinness, a short edge, a barycentre outside, many vertices, smallness. */
  private static final List<ToDoubleFunction<Polytope>> QUALITIES =
      List.of(
          cell -> cell.measure() / Math.pow(cell.diameter(), cell.dimension()),
          cell ->
              cell.entities(1).stream().mapToDouble(Polytope::measure).min().orElseThrow()
                  / cell.diameter(),
          cell -> cell.contains(cell.centroid(), 0) ? 1 : 0,
          cell -> -cell.count(0),
          Polytope::diameter);

  private CellSample() {}

  static int[] of(Mesh mesh, int size) {
    int cells = mesh.cellCount();
    if (cells <= size) {
      return IntStream.range(0, cells).toArray();
    }
    List<int[]> rankings = rankings(mesh);
    Set<Integer> chosen = new LinkedHashSet<>();
    int worst = Math.min(size, Math.max(QUALITIES.size(), size / 2));
    for (int n = 0; chosen.size() < worst; n++) {
      chosen.add(rankings.get(n % QUALITIES.size())[n / QUALITIES.size()]);
    }
    for (long n = 0; n < size - worst; n++) {
      int cell = (int) ((2 * n + 1) * cells / (2L * (size - worst)));
      while (!chosen.add(cell)) {
        cell = (cell + 1) % cells;
      }
    }
    return chosen.stream().mapToInt(cell -> cell).sorted().toArray();
  }

  /** Returns, for each quality, the cells from the worst. */
  private static List<int[]> rankings(Mesh mesh) {
    double[][] qualities = new double[QUALITIES.size()][mesh.cellCount()];
    for (int c = 0; c < mesh.cellCount(); c++) {
      Polytope cell = mesh.cell(c);
      for (int m = 0; m < qualities.length; m++) {
        qualities[m][c] = QUALITIES.get(m).applyAsDouble(cell);
      }
    }
    return Arrays.stream(qualities)
        .map(q -> Loops.sortedBy(IntStream.range(0, q.length), c -> q[c]))
        .toList();
  }
}
