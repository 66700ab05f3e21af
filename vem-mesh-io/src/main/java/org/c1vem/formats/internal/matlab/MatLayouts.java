package org.c1vem.formats.internal.matlab;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.support.internal.math.Vectors;

/**
 * Tells how many of the numbers that list each element are its corners. MATLAB codes follow the
 * corners of a simplex with midpoints, with a subdomain's number or with both, and no name says so.
 */
final class MatLayouts {
  private MatLayouts() {}

  /** Returns whether each list starts with a triangle's corners and the midpoints of its edges. */
  static boolean areQuadraticTriangles(List<double[]> lists, List<double[]> nodes) {
    return lists.stream()
        .allMatch(
            list ->
                (list.length == 6 || list.length == 7)
                    && Arrays.stream(list, 0, 6).allMatch(number -> isNode(number, nodes.size()))
                    && IntStream.range(3, 6).allMatch(k -> isMidpoint(list, k, nodes)));
  }

  /** On an arc the node is over half a chord from the ends; 0.6 allows one that turns by 134°. */
  private static boolean isMidpoint(double[] list, int k, List<double[]> nodes) {
    double[] x = nodes.get((int) list[k] - 1);
    for (int edge = 0; edge < 3; edge++) {
      double[] a = nodes.get((int) list[edge] - 1);
      double[] b = nodes.get((int) list[(edge + 1) % 3] - 1);
      if (Math.max(Vectors.distance(x, a), Vectors.distance(x, b)) < 0.6 * Vectors.distance(a, b)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether lists of four are triangles and their subdomains. Were they quadrilaterals, the
   * line from the third corner to the first would be a diagonal, and so in no other element.
   */
  static boolean areTrianglesWithSubdomains(List<double[]> lists, int nodes) {
    if (!lists.stream().allMatch(list -> list.length == 4)) {
      return false;
    }
    Map<Long, Integer> uses = new HashMap<>();
    for (double[] list : lists) {
      for (int k = 0; k < 3; k++) {
        uses.merge(edge(list[k], list[(k + 1) % 3], nodes), 1, Integer::sum);
      }
    }
    List<double[]> possible =
        lists.stream()
            .filter(q -> isNode(q[3], nodes) && q[3] != q[0] && q[3] != q[1] && q[3] != q[2])
            .toList();
    boolean oneSubdomain = lists.stream().allMatch(list -> list[3] == lists.get(0)[3]);
    return possible.isEmpty()
        || (oneSubdomain && possible.size() < lists.size())
        || possible.stream().anyMatch(q -> uses.getOrDefault(edge(q[2], q[0], nodes), 0) > 1);
  }

  private static long edge(double a, double b, int nodes) {
    return ((long) Math.min(a, b)) * (nodes + 1L) + (long) Math.max(a, b);
  }

  static boolean isNode(double number, int nodes) {
    return number >= 1 && number <= nodes && number == Math.rint(number);
  }
}
