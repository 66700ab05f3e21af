package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Vectors;

/**
 * Simplices that fill a cell, each of its faces and each of its edges, and that fit together. They
 * shrink towards vertices that lie close to another, where the virtual functions vary fast.
 */
final class SubMesh {
  /** The longest an edge may be, in units of the scale of the functions at its ends. */
  private static final double REACH = 4;

  /** The longest an edge may be, in diameters of the cell. */
  private static final double LONGEST = 0.6;

  private static final double AT_SHORTEST = 0.25;

  private static final int MOST_PIECES = 5000;

  private final Polytope cell;
  private final List<double[]> points = new ArrayList<>();

  /** By the dimension less one, then by the entity. A simplex lists its points in order. */
  private final List<List<List<int[]>>> simplices = new ArrayList<>();

  /** Meshes a cell, with the pieces at its vertices made smaller by a factor of at most 1. */
  SubMesh(Polytope cell, double shrink) {
    this.cell = cell;
    IntStream.range(0, cell.count(0)).mapToObj(cell::vertex).forEach(points::add);
    for (int k = 1; k <= cell.dimension(); k++) {
      simplices.add(cell.entities(k).stream().map(this::fill).toList());
    }
    grade(shrink);
  }

  double[] point(int index) {
    return points.get(index);
  }

  List<int[]> pieces(int dimension, int entity) {
    return simplices.get(dimension - 1).get(entity);
  }

  /** Returns the number of simplices in the cell. */
  int size() {
    return pieces(cell.dimension(), 0).size();
  }

  private List<int[]> fill(Polytope entity) {
    int[] corners = new int[entity.count(0)];
    Arrays.setAll(corners, v -> indexOf(entity.vertex(v)));
    if (entity.dimension() == 1) {
      return new ArrayList<>(List.of(sorted(corners)));
    }
    List<int[]> outline = new ArrayList<>();
    if (entity.dimension() == 3) {
      simplices.get(1).forEach(outline::addAll);
      points.add(lookout());
    } else if (clearance(entity, entity.centroid()) > 0.1 * entity.measure() / entity.diameter()) {
      for (int v = 0; v < corners.length; v++) {
        outline.add(new int[] {corners[v], corners[(v + 1) % corners.length]});
      }
      points.add(entity.centroid());
    } else {
      return ears(entity, corners);
    }
    List<int[]> cone = new ArrayList<>();
    for (int[] base : outline) {
      int[] simplex = Arrays.copyOf(base, base.length + 1);
      simplex[base.length] = points.size() - 1;
      cone.add(sorted(simplex));
    }
    return cone;
  }

  private int indexOf(double[] vertex) {
    return IntStream.range(0, cell.count(0))
        .boxed()
        .min(Comparator.comparingDouble(v -> Vectors.distance(points.get(v), vertex)))
        .orElseThrow();
  }

  private static double depth(Polytope entity, int facet, double[] point) {
    return Vectors.dot(
        entity.outwardNormal(facet), Vectors.minus(entity.facets().get(facet).centroid(), point));
  }

  /** Returns the radius of the largest ball about a point that sees the whole boundary. */
  private static double clearance(Polytope entity, double[] point) {
    return IntStream.range(0, entity.facets().size())
        .mapToDouble(f -> depth(entity, f, point))
        .min()
        .orElseThrow();
  }

  /** Returns a point that sees all faces, by steps away from the plane that is nearest. */
  private double[] lookout() {
    double width = cell.measure() / cell.facets().stream().mapToDouble(Polytope::measure).sum();
    double[] best = cell.centroid();
    double[] point = cell.centroid();
    for (int step = 1; step <= 2000 && clearance(cell, best) < width; step++) {
      int nearest =
          IntStream.range(0, cell.count(2))
              .boxed()
              .min(Comparator.comparingDouble(f -> depth(cell, f, point)))
              .orElseThrow();
      Vectors.addScaled(point, -0.3 * cell.diameter() / step, cell.outwardNormal(nearest));
      best = clearance(cell, point) > clearance(cell, best) ? point.clone() : best;
    }
    if (clearance(cell, best) < 1e-3 * width) {
      throw new ComputationException(
          "the polyhedron is not star-shaped about a ball, which the paper assumes");
    }
    return best;
  }

  private List<int[]> ears(Polytope polygon, int[] corners) {
    double[][] flat = new double[corners.length][];
    Arrays.setAll(flat, v -> inPlane(polygon, polygon.vertex(v)));
    List<int[]> triangles = new ArrayList<>();
    for (int[] ear : PolygonTriangulation.of(flat)) {
      triangles.add(sorted(new int[] {corners[ear[0]], corners[ear[1]], corners[ear[2]]}));
    }
    // Ear clipping passes over a vertex with a straight angle, where virtual functions have kinks.
    for (int v : corners) {
      for (int a : corners) {
        for (int b : corners) {
          if (a < b
              && v != a
              && v != b
              && length(a, v) + length(v, b) <= (1 + 1e-13) * length(a, b)) {
            split(triangles, a, b, v);
          }
        }
      }
    }
    return triangles;
  }

  /** Returns a point's coordinates along an entity's tangents. */
  static double[] inPlane(Polytope entity, double[] point) {
    double[] offset = Vectors.minus(point, entity.vertex(0));
    double[] flat = new double[entity.dimension()];
    Arrays.setAll(flat, i -> Vectors.dot(entity.tangent(i), offset));
    return flat;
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
    // The shortest edges decide c_*, so their ends get the finest pieces.
    Arrays.setAll(gaps, v -> gaps[v] * Math.min(1, AT_SHORTEST * gaps[v] / least));
    PriorityQueue<int[]> edges =
        new PriorityQueue<>(Comparator.comparingDouble(edge -> -length(edge[0], edge[1])));
    List<int[]> pieces = pieces(cell.dimension(), 0);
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
      if (pieces.size() > MOST_PIECES) {
        throw new ComputationException(
            "its short edges call for a sub-mesh of more than " + MOST_PIECES + " simplices");
      }
    }
  }

  private void addEdgesBelow(int point, PriorityQueue<int[]> edges) {
    pieces(cell.dimension(), 0).stream()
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
