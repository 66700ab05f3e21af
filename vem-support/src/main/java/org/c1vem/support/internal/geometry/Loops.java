package org.c1vem.support.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/** Helpers for closed loops of vertices, and the little geometry that goes with them. */
public final class Loops {
  private Loops() {}

  public static int at(int[] loop, int position) {
    return loop[Math.floorMod(position, loop.length)];
  }

  public static int indexOf(int[] loop, int vertex) {
    for (int i = 0; i < loop.length; i++) {
      if (loop[i] == vertex) {
        return i;
      }
    }
    return -1;
  }

  public static boolean contains(int[] loop, int vertex) {
    return indexOf(loop, vertex) >= 0;
  }

  public static boolean containsAll(int[] loop, int... vertices) {
    return Arrays.stream(vertices).allMatch(v -> contains(loop, v));
  }

  /** Returns the ends of each edge, in order. */
  public static List<int[]> edges(int[] loop) {
    return IntStream.range(0, loop.length)
        .mapToObj(i -> new int[] {loop[i], at(loop, i + 1)})
        .toList();
  }

  public static int[] map(int[] loop, IntUnaryOperator number) {
    int[] mapped = new int[loop.length];
    Arrays.setAll(mapped, i -> number.applyAsInt(loop[i]));
    return mapped;
  }

  public static int[][] map(int[][] loops, IntUnaryOperator number) {
    int[][] mapped = new int[loops.length][];
    Arrays.setAll(mapped, i -> map(loops[i], number));
    return mapped;
  }

  public static double[][] points(int[] loop, IntFunction<double[]> point) {
    double[][] points = new double[loop.length][];
    Arrays.setAll(points, i -> point.apply(loop[i]));
    return points;
  }

  /** Returns some indices by increasing key. Those with equal keys keep their order. */
  public static int[] sortedBy(IntStream indices, IntToDoubleFunction key) {
    return indices
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Returns the sorted vertices, which identify a side from either of its cells. */
  public static List<Integer> key(int... vertices) {
    return Arrays.stream(vertices).sorted().boxed().toList();
  }

  /** Returns the sides that are listed an odd number of times: the boundary of their cells. */
  public static List<int[]> unpaired(Stream<int[]> sides) {
    Map<List<Integer>, int[]> unpaired = new LinkedHashMap<>();
    sides.forEach(side -> unpaired.compute(key(side), (key, twin) -> twin == null ? side : null));
    return List.copyOf(unpaired.values());
  }

  /** Returns the loop with a vertex for each place. They are computed in order. */
  public static int[] of(int length, IntUnaryOperator vertex) {
    int[] loop = new int[length];
    Arrays.setAll(loop, vertex);
    return loop;
  }

  public static int[] of(List<Integer> vertices) {
    int[] loop = new int[vertices.size()];
    Arrays.setAll(loop, vertices::get);
    return loop;
  }

  /** Returns each vertex of some loops once, in the order in which they are first met. */
  public static int[] vertices(int[][] loops) {
    return Arrays.stream(loops).flatMapToInt(Arrays::stream).distinct().toArray();
  }

  public static int[] reversed(int[] loop) {
    int[] reversed = new int[loop.length];
    Arrays.setAll(reversed, i -> loop[loop.length - 1 - i]);
    return reversed;
  }

  /** Returns the vertices met going forward from one vertex to another, both included. */
  public static int[] path(int[] loop, int from, int to) {
    int start = indexOf(loop, from);
    int[] path = new int[Math.floorMod(indexOf(loop, to) - start, loop.length) + 1];
    Arrays.setAll(path, i -> at(loop, start + i));
    return path;
  }

  public static int[] append(int[] path, int vertex) {
    int[] longer = Arrays.copyOf(path, path.length + 1);
    longer[path.length] = vertex;
    return longer;
  }

  /** Drops each vertex that repeats the one before it. */
  public static int[] withoutRepeats(int[] loop) {
    int[] kept = new int[loop.length];
    int count = 0;
    for (int i = 0; i < loop.length; i++) {
      if (loop[i] != at(loop, i - 1)) {
        kept[count++] = loop[i];
      }
    }
    return count == loop.length ? kept : Arrays.copyOf(kept, count);
  }

  /** Identifies a directed edge. The odd factor is one-to-one, and spreads the hash codes. */
  public static long halfEdge(int from, int to) {
    return (((long) from << 32) | to) * 0x9E3779B97F4A7C15L;
  }

  public static long edge(int a, int b) {
    return halfEdge(Math.min(a, b), Math.max(a, b));
  }

  /** Returns the mean of points. It is the exact middle for the corners of a box, in any order. */
  public static double[] mean(double[]... points) {
    double[] mean = new double[points[0].length];
    for (int i = 0; i < mean.length; i++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] point : points) {
        low = Math.min(low, point[i]);
        high = Math.max(high, point[i]);
      }
      double excess = 0;
      int balance = 0;
      for (double[] point : points) {
        if (point[i] == low || point[i] == high) {
          balance += point[i] == high ? 1 : -1;
        } else {
          excess += ((point[i] - low) + (point[i] - high)) / 2;
        }
      }
      mean[i] = (low + high) / 2 + (excess + balance * (high - low) / 2) / points.length;
    }
    return mean;
  }

  public static double[] between(double[] a, double[] b, double share) {
    return share == 0.5 ? mean(a, b) : Vectors.plus(a, Vectors.times(share, Vectors.minus(b, a)));
  }

  /** Returns the part of a loop that is behind a line or plane (Sutherland and Hodgman). */
  public static List<double[]> behind(List<double[]> loop, double[] through, double[] normal) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < loop.size(); i++) {
      double[] a = loop.get(i);
      double[] b = loop.get((i + 1) % loop.size());
      double from = Vectors.dot(Vectors.minus(a, through), normal);
      double to = Vectors.dot(Vectors.minus(b, through), normal);
      if (from <= 0) {
        kept.add(a);
      }
      if ((from <= 0) != (to <= 0)) {
        kept.add(between(a, b, from / (from - to)));
      }
    }
    return kept;
  }

  /** Returns the angle at {@code apex} from a to b, counter-clockwise, between −π and π. */
  public static double angle(double[] apex, double[] a, double[] b) {
    double dot = (a[0] - apex[0]) * (b[0] - apex[0]) + (a[1] - apex[1]) * (b[1] - apex[1]);
    return Math.atan2(Segments.orient(apex, a, b), dot);
  }

  /** Returns the angle by which the path a, b, c turns left at b. */
  public static double turn(double[] a, double[] b, double[] c) {
    double dot = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
    return Math.atan2(Segments.orient(b, c, a), dot);
  }

  /**
   * Returns the normal on the right of an edge in the plane, as long as the edge; or that of a
   * polygon in space, as long as twice its area.
   */
  public static double[] normal(double[]... side) {
    if (side.length == 2) {
      return new double[] {side[1][1] - side[0][1], side[0][0] - side[1][0]};
    }
    double[] normal = new double[3];
    for (int i = 2; i < side.length; i++) {
      double[] a = Vectors.minus(side[i - 1], side[0]);
      Vectors.addScaled(normal, 1, Vectors.cross(a, Vectors.minus(side[i], side[0])));
    }
    return normal;
  }

  public static double[] unitNormal(double[]... side) {
    return Vectors.unit(normal(side));
  }

  /** Returns a vector orthogonal to a unit one, of length at least 0.7 ≈ 1/√2. */
  public static double[] orthogonal(double[] unit) {
    return Vectors.cross(unit, Vectors.axis(3, Math.abs(unit[0]) < 0.7 ? 0 : 1));
  }

  /** Returns the lowest and the highest corner of the box around some points. */
  public static double[][] box(double[][] points) {
    double[][] box = {points[0].clone(), points[0].clone()};
    for (double[] point : points) {
      for (int i = 0; i < point.length; i++) {
        box[0][i] = Math.min(box[0][i], point[i]);
        box[1][i] = Math.max(box[1][i], point[i]);
      }
    }
    return box;
  }

  public static double diameter(double[]... points) {
    double largest = 0;
    for (int a = 1; a < points.length; a++) {
      for (int b = 0; b < a; b++) {
        largest = Math.max(largest, Vectors.distance(points[a], points[b]));
      }
    }
    return largest;
  }

  /** Returns the coordinates of points in a plane, seen from the side of its unit normal. */
  public static double[][] flatten(double[][] points, double[] normal) {
    double[] u = Vectors.unit(orthogonal(normal));
    double[] v = Vectors.cross(normal, u);
    double[][] flat = new double[points.length][];
    for (int i = 0; i < points.length; i++) {
      double[] offset = Vectors.minus(points[i], points[0]);
      flat[i] = new double[] {Vectors.dot(offset, u), Vectors.dot(offset, v)};
    }
    return flat;
  }

  /** Returns the spacing of doubles at the largest coordinate of some points. */
  public static double resolution(double[]... points) {
    double largest = 0;
    for (double[] point : points) {
      for (double x : point) {
        largest = Math.max(largest, Math.abs(x));
      }
    }
    return Math.ulp(largest);
  }
}
