package org.c1vem.generators.internal.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.levels.Jts;
import org.c1vem.support.internal.geometry.Loops;

/** Agglomerates neighbouring cells whose union is star-shaped. */
final class Agglomeration {
  /** A cut cell with a lesser ρ is taken apart, unless it is convex. */
  private static final double ACCEPTABLE = 0.1;

  private record Candidate(int cell, int[] loop, double area) {}

  private Agglomeration() {}

  /** Adds a polygon, whose loops after the first are holes, as one cell or as several. */
  static void addStarShaped(Polygons polygons, List<int[]> piece) {
    int[] outer = piece.get(0);
    if (piece.size() == 1
        && (isConvex(polygons.mesh.points(outer)) || polygons.rho(outer) >= ACCEPTABLE)) {
      polygons.add(outer);
      return;
    }
    List<int[]> triangles = Jts.triangles(polygons.mesh, piece);
    int first = triangles.stream().mapToInt(polygons::add).min().orElseThrow();
    List<int[]> diagonals = new ArrayList<>();
    triangles.forEach(triangle -> diagonals.addAll(Loops.edges(triangle)));
    diagonals.removeIf(ends -> ends[0] > ends[1] || polygons.cellWith(ends[1], ends[0]) < first);
    diagonals.sort(Comparator.comparingDouble(ends -> -polygons.mesh.distance(ends[0], ends[1])));
    for (int pass = 0; pass < 3; pass++) {
      for (int[] ends : diagonals) {
        int left = polygons.cellWith(ends[0], ends[1]);
        int right = polygons.cellWith(ends[1], ends[0]);
        int[] union = left < 0 ? new int[0] : union(polygons, left, right);
        if (union.length > 0
            && polygons.rho(union) > Math.min(ACCEPTABLE, leastRho(polygons, left, right))) {
          merge(polygons, left, right, union);
        }
      }
    }
  }

  private static boolean isConvex(double[][] loop) {
    int n = loop.length;
    return IntStream.range(0, n)
        .allMatch(i -> Loops.turn(loop[i], loop[(i + 1) % n], loop[(i + 2) % n]) > -1e-7);
  }

  private static double leastRho(Polygons polygons, int cell, int other) {
    return Math.max(
        0, Math.min(polygons.rho(polygons.loop(cell)), polygons.rho(polygons.loop(other))));
  }

  /** Merges the smallest cells into neighbours until so many are left, or no union is fit. */
  static void reduce(Polygons polygons, int wanted) {
    // Each pass accepts worse unions, and may take larger cells.
    for (double[] pass :
        new double[][] {
          {ACCEPTABLE, 0.7},
          {ACCEPTABLE / 2, 0.7},
          {ACCEPTABLE, 9},
          {ACCEPTABLE / 2, 9},
          {ACCEPTABLE / 4, 9},
          {ACCEPTABLE / 4, 9}
        }) {
      if (polygons.count() <= wanted) {
        return;
      }
      PriorityQueue<Candidate> queue =
          new PriorityQueue<>(Comparator.comparingDouble(Candidate::area));
      polygons.cells().forEach(cell -> queue.add(candidate(polygons, cell)));
      double mean = queue.stream().mapToDouble(Candidate::area).sum() / wanted;
      while (polygons.count() > wanted
          && !queue.isEmpty()
          && queue.element().area < pass[1] * mean) {
        Candidate next = queue.remove();
        if (Arrays.equals(polygons.loop(next.cell), next.loop)
            && absorb(polygons, next.cell, pass[0])) {
          queue.add(candidate(polygons, next.cell));
        }
      }
    }
  }

  private static Candidate candidate(Polygons polygons, int cell) {
    return new Candidate(cell, polygons.loop(cell), polygons.area(polygons.loop(cell)));
  }

  private static boolean absorb(Polygons polygons, int cell, double least) {
    int[] loop = polygons.loop(cell);
    int best = -1;
    double bestScore = 0;
    for (int other :
        IntStream.range(0, loop.length)
            .map(i -> polygons.cellWith(Loops.at(loop, i + 1), loop[i]))
            .filter(c -> c >= 0)
            .distinct()
            .toArray()) {
      int[] union = union(polygons, cell, other);
      double rho = polygons.rho(union);
      double score = rho / Math.sqrt(polygons.area(union));
      // Where the domain is thin, every cell is.
      if (score > bestScore
          && rho > least * Math.min(1, leastRho(polygons, cell, other) / ACCEPTABLE)) {
        best = other;
        bestScore = score;
      }
    }
    if (best >= 0) {
      merge(polygons, cell, best, union(polygons, cell, best));
    }
    return best >= 0;
  }

  private static void merge(Polygons polygons, int cell, int other, int[] union) {
    polygons.set(other, new int[0]);
    polygons.set(cell, union);
  }

  /** Returns the loop round two cells, or none unless they meet in just one run of edges. */
  private static int[] union(Polygons polygons, int cell, int other) {
    int[] loop = polygons.loop(cell);
    int start = -1;
    int edges = 0;
    int vertices = 0;
    for (int i = 0; i < loop.length; i++) {
      vertices += Loops.contains(polygons.cellsAt(loop[i]), other) ? 1 : 0;
      if (polygons.cellWith(Loops.at(loop, i + 1), loop[i]) == other) {
        edges++;
        start = polygons.cellWith(loop[i], Loops.at(loop, i - 1)) == other ? start : i;
      }
    }
    if (start < 0 || vertices != edges + 1) {
      return new int[0];
    }
    int from = loop[start];
    int to = Loops.at(loop, start + edges);
    return Loops.withoutRepeats(
        IntStream.concat(
                Arrays.stream(Loops.path(loop, to, from)),
                Arrays.stream(Loops.path(polygons.loop(other), from, to)))
            .toArray());
  }
}
