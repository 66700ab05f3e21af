package org.c1vem.core.internal.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * A cell cut into simplices, about its barycentre and those of its faces where that is possible.
 * The cells of a mesh agree on how their common faces are cut. A simplex lists its corners in the
 * order of their coordinates, so they agree on that too.
 */
public final class Fan {
  /** The part of a facet that is the side of a simplex opposite to one of its corners. */
  public record Side(int facet, int simplex, int opposite) {}

  /** A cone must be at least this high, relative to the mean, on each part of its base. */
  private static final double FLATTEST = 1e-3;

  private final List<double[]> points = new ArrayList<>();
  private final List<int[]> simplices = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private final BitSet inverted = new BitSet();

  public Fan(Polytope cell) {
    int d = cell.dimension();
    for (int v = 0; v < cell.count(0); v++) {
      points.add(cell.vertex(v));
    }
    int[] all = new int[cell.count(0)];
    Arrays.setAll(all, v -> v);
    List<int[]> surface = new ArrayList<>();
    List<Integer> facets = new ArrayList<>();
    for (int f = 0; f < cell.count(d - 1); f++) {
      for (int[] part :
          d == 2
              ? List.of(new int[] {f, (f + 1) % all.length})
              : triangles(cell.facets().get(f), cell.facetEntities(f, 0))) {
        surface.add(part);
        facets.add(f);
      }
    }
    if (d == 2 || all.length == 4) {
      simplices.addAll(d == 2 ? triangles(cell, all) : List.of(all));
    } else {
      addCone(cell, surface, facets);
    }
    simplices.forEach(this::sort);
    for (int s = 0; s < surface.size(); s++) {
      sides.add(side(facets.get(s), surface.get(s), s));
    }
  }

  /** Returns the number of points. The cell's vertices come first, in their order. */
  public int pointCount() {
    return points.size();
  }

  public double[] point(int index) {
    return points.get(index);
  }

  public List<int[]> simplices() {
    return simplices;
  }

  /** Returns the simplices' sides on the cell's boundary, facet after facet. */
  public List<Side> sides() {
    return sides;
  }

  public double[][] corners(int simplex) {
    return pointsOf(simplices.get(simplex));
  }

  public double[][] corners(Side side) {
    return pointsOf(without(simplices.get(side.simplex), side.opposite));
  }

  private double[][] pointsOf(int[] indices) {
    double[][] corners = new double[indices.length][];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = points.get(indices[i]);
    }
    return corners;
  }

  /** Returns a simplex's side opposite to a corner. */
  public static int[] without(int[] simplex, int corner) {
    int[] side = Arrays.copyOf(simplex, simplex.length - 1);
    System.arraycopy(simplex, corner + 1, side, corner, side.length - corner);
    return side;
  }

  /** Returns whether a face is cut about its barycentre, and not between its vertices alone. */
  public static boolean hasCentre(Polytope polygon) {
    return polygon.count(0) > 3 && isStarShaped(polygon, flattened(polygon));
  }

  /** Returns whether a simplex takes back what others cover. */
  public boolean isInverted(int simplex) {
    return inverted.get(simplex);
  }

  /** Returns whether the simplices tile the cell. They do unless it is a contorted polyhedron. */
  public boolean tiles() {
    return inverted.isEmpty();
  }

  /** Returns the length, area or volume of a simplex. */
  public static double measure(double[][] corners) {
    double[][] edges = new double[corners.length - 1][];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = Vectors.minus(corners[i + 1], corners[0]);
    }
    if (edges.length == edges[0].length) {
      return Math.abs(Vectors.determinant(edges)) / (edges.length == 2 ? 2 : 6);
    }
    return edges.length == 1
        ? Vectors.norm(edges[0])
        : Vectors.norm(Vectors.cross(edges[0], edges[1])) / 2;
  }

  /** Cuts a polygon whose vertices are the given points. */
  private List<int[]> triangles(Polytope polygon, int[] loop) {
    int n = loop.length;
    if (n == 3) {
      return List.of(loop);
    }
    double[][] flat = flattened(polygon);
    if (!isStarShaped(polygon, flat)) {
      return earTriangles(flat, loop);
    }
    List<int[]> triangles = new ArrayList<>(n);
    for (int v = 0; v < n; v++) {
      triangles.add(new int[] {loop[v], loop[(v + 1) % n], points.size()});
    }
    points.add(polygon.centroid());
    return triangles;
  }

  /** Returns a polygon's vertices in its plane, from its barycentre. */
  private static double[][] flattened(Polytope polygon) {
    double[] centre = polygon.centroid();
    double[][] flat = new double[polygon.count(0)][];
    for (int v = 0; v < flat.length; v++) {
      double[] ray = Vectors.minus(polygon.vertex(v), centre);
      flat[v] =
          ray.length == 2
              ? ray
              : new double[] {
                Vectors.dot(ray, polygon.tangent(0)), Vectors.dot(ray, polygon.tangent(1))
              };
    }
    return flat;
  }

  private static boolean isStarShaped(Polytope polygon, double[][] flat) {
    double lowest = FLATTEST * polygon.measure() / polygon.diameter();
    double turn = Math.signum(Vectors.determinant(flat[0], flat[1]));
    for (int v = 0; v < flat.length; v++) {
      double[] next = flat[(v + 1) % flat.length];
      if (turn * Vectors.determinant(flat[v], next) <= lowest * Vectors.distance(flat[v], next)) {
        return false;
      }
    }
    return true;
  }

  /** Ear clipping passes over straight angles, so triangles are split again at those vertices. */
  private static List<int[]> earTriangles(double[][] flat, int[] loop) {
    Deque<int[]> pending = new ArrayDeque<>(Arrays.asList(PolygonTriangulation.of(flat)));
    List<int[]> triangles = new ArrayList<>();
    while (!pending.isEmpty()) {
      int[] t = pending.pop();
      boolean split = false;
      for (int i = 0; i < 3 * flat.length && !split; i++) {
        int v = i / 3;
        double[] toA = Vectors.minus(flat[t[i % 3]], flat[v]);
        double[] toB = Vectors.minus(flat[t[(i + 1) % 3]], flat[v]);
        split = Math.abs(Vectors.determinant(toA, toB)) < -1e-11 * Vectors.dot(toA, toB);
        if (split) {
          pending.push(new int[] {t[i % 3], v, t[(i + 2) % 3]});
          pending.push(new int[] {v, t[(i + 1) % 3], t[(i + 2) % 3]});
        }
      }
      if (!split) {
        triangles.add(new int[] {loop[t[0]], loop[t[1]], loop[t[2]]});
      }
    }
    return triangles;
  }

  /** Joins the surface to the barycentre, or to a point that sees more of it. */
  private void addCone(Polytope cell, List<int[]> surface, List<Integer> facets) {
    double[][] normals = new double[cell.count(2)][];
    Arrays.setAll(normals, cell::outwardNormal);
    ToDoubleBiFunction<double[], Integer> height =
        (apex, s) ->
            Vectors.dot(normals[facets.get(s)], Vectors.minus(points.get(surface.get(s)[0]), apex));
    ToDoubleFunction<double[]> least =
        apex ->
            IntStream.range(0, surface.size())
                .mapToDouble(s -> height.applyAsDouble(apex, s))
                .min()
                .orElseThrow();
    double enough = FLATTEST * cell.measure() / Math.pow(cell.diameter(), 2);
    double[] apex = cell.centroid();
    if (least.applyAsDouble(apex) < enough) {
      QuadratureRule trials = cell.exactRule(5);
      Comparator<double[]> better =
          Comparator.<double[]>comparingDouble(x -> least.applyAsDouble(x) >= enough ? 1 : 0)
              .thenComparingDouble(
                  x ->
                      IntStream.range(0, surface.size())
                          .mapToDouble(s -> Math.abs(height.applyAsDouble(x, s)))
                          .min()
                          .orElseThrow());
      apex = IntStream.range(0, trials.size()).mapToObj(trials::point).max(better).orElseThrow();
    }
    for (int s = 0; s < surface.size(); s++) {
      int[] base = surface.get(s);
      simplices.add(new int[] {base[0], base[1], base[2], points.size()});
      inverted.set(s, height.applyAsDouble(apex, s) < 0);
    }
    points.add(apex);
  }

  private void sort(int[] simplex) {
    for (int i = 1; i < simplex.length; i++) {
      for (int j = i;
          j > 0 && Arrays.compare(points.get(simplex[j]), points.get(simplex[j - 1])) < 0;
          j--) {
        int lower = simplex[j];
        simplex[j] = simplex[j - 1];
        simplex[j - 1] = lower;
      }
    }
  }

  /** Finds the simplex on a part of the surface. In a cone the first guess is right. */
  private Side side(int facet, int[] part, int guess) {
    for (int i = 0; i < simplices.size(); i++) {
      int index = (guess + i) % simplices.size();
      int[] simplex = simplices.get(index);
      int missing = (1 << simplex.length) - 1;
      for (int corner = 0; corner < simplex.length; corner++) {
        for (int point : part) {
          missing &= point == simplex[corner] ? ~(1 << corner) : ~0;
        }
      }
      if (Integer.bitCount(missing) == 1) {
        return new Side(facet, index, Integer.numberOfTrailingZeros(missing));
      }
    }
    throw new ComputationException(
        "the cell near " + Messages.point(points.get(0)) + " cannot be cut into simplices");
  }
}
