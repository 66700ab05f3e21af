package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A cell's {@link SubTriangulation}, with those of its faces and edges, graded by edge bisection
 * towards vertices that lie close to another, where the virtual functions vary fast.
 */
final class GradedMesh {
  // These are free choices. They trade work for accuracy, which LocalConstants estimates afresh.

  /** The longest an edge may be, in units of the scale of the functions at its ends. */
  private static final double REACH = 4;

  /** The longest an edge may be, in diameters of the cell. */
  private static final double LONGEST = 0.6;

  /** A polygon whose cones would be lower than this is cut into ears. */
  private static final double FLATTEST = 0.1;

  /** The scale at the ends of the shortest edge, in units of its length. */
  private static final double AT_SHORTEST = 0.25;

  private static final int MOST_SIMPLICES = 5000;

  private final Polytope cell;
  private final List<double[]> points = new ArrayList<>();

  /** By the dimension less one, then by the entity. A simplex lists its points in order. */
  private final List<List<List<int[]>>> simplices = new ArrayList<>();

  /** Meshes a cell, with the simplices at its vertices made smaller by a factor of at most 1. */
  GradedMesh(Polytope cell, double shrink) {
    this.cell = cell;
    int d = cell.dimension();
    SubTriangulation cut =
        new SubTriangulation(cell, FLATTEST, d == 2 ? cell.centroid() : kernelPoint());
    IntStream.range(0, cut.pointCount()).mapToObj(cut::point).forEach(points::add);
    for (int k = 1; k <= d; k++) {
      simplices.add(
          cell.entities(k).stream().<List<int[]>>map(entity -> new ArrayList<>()).toList());
    }
    for (int e = 0; e < cell.count(1); e++) {
      simplices(1, e).add(DofFunctionals.ends(cell, cell.entities(1).get(e)));
    }
    for (SubTriangulation.Side side : d == 2 ? List.<SubTriangulation.Side>of() : cut.sides()) {
      int[] simplex = cut.simplices().get(side.simplex());
      simplices(2, side.facet()).add(sorted(SubTriangulation.without(simplex, side.opposite())));
    }
    cut.simplices().forEach(simplex -> simplices(d, 0).add(sorted(simplex)));
    grade(shrink);
  }

  double[] point(int index) {
    return points.get(index);
  }

  double[][] corners(int[] simplex) {
    return Loops.points(simplex, points::get);
  }

  List<int[]> simplices(int dimension, int entity) {
    return simplices.get(dimension - 1).get(entity);
  }

  /** Returns the number of simplices in the cell. */
  int size() {
    return simplices(cell.dimension(), 0).size();
  }

  /** Returns a point's distance below the plane of each face. The least is its clearance. */
  private List<Double> depths(double[] point) {
    return IntStream.range(0, cell.count(2))
        .mapToObj(
            f ->
                Vectors.dot(
                    cell.outwardNormal(f), Vectors.minus(cell.facets().get(f).centroid(), point)))
        .toList();
  }

  /**
   * Returns a point that sees all faces, by subgradient ascent of its clearance. That stops at |K|
   * / |∂K|, a third of a simplex's inradius; the steps and the least clearance are free choices.
   */
  private double[] kernelPoint() {
    double width = cell.measure() / cell.facets().stream().mapToDouble(Polytope::measure).sum();
    double[] point = cell.centroid();
    double[] best = point;
    double clearance = Double.NEGATIVE_INFINITY;
    for (int step = 1; step <= 2001 && clearance < width; step++) {
      List<Double> depths = depths(point);
      double least = Collections.min(depths);
      best = least > clearance ? point : best;
      clearance = Math.max(clearance, least);
      double[] away = cell.outwardNormal(depths.indexOf(least));
      point = Vectors.plus(point, Vectors.times(-0.3 * cell.diameter() / step, away));
    }
    if (clearance < 1e-3 * width) {
      throw new ComputationException(
          "the polyhedron is not star-shaped about a ball, which the paper assumes");
    }
    return best;
  }

  /** Splits the edges that are too long, the longest first, and nearer to their finer end. */
  private void grade(double shrink) {
    double[] gaps = new double[cell.count(0)];
    for (int v = 0; v < gaps.length; v++) {
      gaps[v] = cell.diameter();
      for (int other = 0; other < gaps.length; other++) {
        gaps[v] = other == v ? gaps[v] : Math.min(gaps[v], shrink * length(v, other));
      }
    }
    double least = Arrays.stream(gaps).min().orElseThrow();
    // The shortest edges decide c_*, so their ends get the finest simplices.
    Arrays.setAll(gaps, v -> gaps[v] * Math.min(1, AT_SHORTEST * gaps[v] / least));
    PriorityQueue<int[]> edges =
        new PriorityQueue<>(Comparator.comparingDouble(edge -> -length(edge[0], edge[1])));

    IntStream.range(0, points.size()).forEach(p -> addEdgesBelow(p, edges));
    while (!edges.isEmpty()) {
      int[] edge = edges.remove();
      double[] from = points.get(edge[0]);
      double[] to = points.get(edge[1]);
      double first = scale(from, gaps);
      double second = scale(to, gaps);
      if (Vectors.distance(from, to)
          > Math.min(LONGEST * cell.diameter(), REACH * Math.min(first, second))) {
        double share = Math.max(0.25, Math.min(0.75, 1 / (1 + Math.sqrt(second / first))));
        points.add(Vectors.plus(from, Vectors.times(share, Vectors.minus(to, from))));
        simplices.forEach(
            all -> all.forEach(some -> split(some, edge[0], edge[1], points.size() - 1)));
        addEdgesBelow(points.size() - 1, edges);
      }
      if (size() > MOST_SIMPLICES) {
        throw new ComputationException(
            "its short edges call for a sub-mesh of more than " + MOST_SIMPLICES + " simplices");
      }
    }
  }

  private void addEdgesBelow(int point, PriorityQueue<int[]> edges) {
    simplices(cell.dimension(), 0).stream()
        .filter(simplex -> Arrays.binarySearch(simplex, point) >= 0)
        .flatMapToInt(IntStream::of)
        .filter(other -> other < point)
        .distinct()
        .forEach(other -> edges.add(new int[] {other, point}));
  }

  private double scale(double[] point, double[] gaps) {
    return IntStream.range(0, gaps.length)
        .mapToDouble(v -> gaps[v] + Vectors.distance(point, points.get(v)))
        .min()
        .orElseThrow();
  }

  private double length(int a, int b) {
    return Vectors.distance(points.get(a), points.get(b));
  }

  private static void split(List<int[]> simplices, int a, int b, int middle) {
    for (int s = simplices.size() - 1; s >= 0; s--) {
      int[] simplex = simplices.get(s);
      if (Arrays.binarySearch(simplex, a) >= 0 && Arrays.binarySearch(simplex, b) >= 0) {
        simplices.set(s, sorted(IntStream.of(simplex).map(p -> p == a ? middle : p).toArray()));
        simplices.add(sorted(IntStream.of(simplex).map(p -> p == b ? middle : p).toArray()));
      }
    }
  }

  private static int[] sorted(int[] simplex) {
    return IntStream.of(simplex).sorted().toArray();
  }
}
