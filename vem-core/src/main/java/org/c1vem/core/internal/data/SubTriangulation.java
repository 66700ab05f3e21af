package org.c1vem.core.internal.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A cell cut into simplices, about its barycentre and those of its faces where that is possible.
 * The cells of a mesh agree on how their common faces are cut. A simplex lists its corners in the
 * order of their coordinates, so they agree on that too.
 */
public final class SubTriangulation {
  /** The part of a facet that is the side of a simplex opposite to one of its corners. */
  public record Side(int facet, int simplex, int opposite) {}

  /**
   * The least height of a cone over each part of its base, in units of |K| / h^(d−1). A free
   * choice: any positive value gives a valid cut, and the barycentre of a triangle has the height
   * 2/3.
   */
  private static final double FLATTEST = 1e-3;

  private final List<double[]> points = new ArrayList<>();
  private final List<int[]> simplices = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private final BitSet inverted = new BitSet();
  private final double flattest;

  /** Cuts any cell, and leaves a triangle or tetrahedron whole. */
  public SubTriangulation(Polytope cell) {
    this(cell, FLATTEST, null);
  }

  /**
   * Cuts a cell into cones of a least height, in units of |K| / h^(d−1).
   *
   * @param apex of a polyhedron's cones; if it is given, simplices are cut too
   */
  public SubTriangulation(Polytope cell, double flattest, double @Nullable [] apex) {
    this.flattest = flattest;
    boolean whole = apex == null;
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
              : triangles(cell.facets().get(f), cell.facetEntities(f, 0), whole)) {
        surface.add(part);
        facets.add(f);
      }
    }
    if (d == 2 || (whole && all.length == 4)) {
      simplices.addAll(d == 2 ? triangles(cell, all, whole) : List.of(all));
    } else {
      addCone(cell, surface, facets, apex);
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
    return polygon.count(0) > 3 && isStarShaped(polygon, flattened(polygon), FLATTEST);
  }

  /** Returns whether a simplex is negatively oriented, so that its measure counts negatively. */
  public boolean isInverted(int simplex) {
    return inverted.get(simplex);
  }

  /** Returns whether the simplices tile the cell. They do unless it is a contorted polyhedron. */
  public boolean tiles() {
    return inverted.isEmpty();
  }

  /** Cuts a polygon whose vertices are the given points. */
  private List<int[]> triangles(Polytope polygon, int[] loop, boolean whole) {
    int n = loop.length;
    if (whole && n == 3) {
      return List.of(loop);
    }
    double[][] flat = flattened(polygon);
    if (!isStarShaped(polygon, flat, flattest)) {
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
    Arrays.setAll(flat, v -> inPlane(polygon, Vectors.minus(polygon.vertex(v), centre)));
    return flat;
  }

  /** Returns a vector's components along a face's tangents. On a cell that is the vector itself. */
  public static double[] inPlane(Polytope entity, double[] x) {
    return x.length == entity.dimension()
        ? x
        : new double[] {Vectors.dot(x, entity.tangent(0)), Vectors.dot(x, entity.tangent(1))};
  }

  private static boolean isStarShaped(Polytope polygon, double[][] flat, double flattest) {
    double lowest = flattest * polygon.measure() / polygon.diameter();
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
        // The angle is π to within 10⁻¹¹, which covers coordinates up to 10⁴ times the edges.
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

  /** Joins the surface to an apex: by default the barycentre, or a point that sees more of it. */
  private void addCone(
      Polytope cell, List<int[]> surface, List<Integer> facets, double @Nullable [] given) {
    double[][] normals = new double[cell.count(2)][];
    Arrays.setAll(normals, cell::outwardNormal);
    Function<double[], DoubleStream> heights =
        x ->
            IntStream.range(0, surface.size())
                .mapToDouble(
                    s ->
                        Vectors.dot(
                            normals[facets.get(s)],
                            Vectors.minus(points.get(surface.get(s)[0]), x)));
    double enough = flattest * cell.measure() / Math.pow(cell.diameter(), 2);
    Function<double[], Boolean> seesAll = x -> heights.apply(x).allMatch(h -> h >= enough);
    double[] apex = given == null ? cell.centroid() : given;
    if (given == null && !seesAll.apply(apex)) {
      QuadratureRule trials = cell.exactRule(5);
      Comparator<double[]> better =
          Comparator.comparing(seesAll)
              .thenComparingDouble(x -> heights.apply(x).map(Math::abs).min().orElseThrow());
      apex = IntStream.range(0, trials.size()).mapToObj(trials::point).max(better).orElseThrow();
    }
    double[] height = heights.apply(apex).toArray();
    for (int s = 0; s < surface.size(); s++) {
      int[] base = surface.get(s);
      simplices.add(new int[] {base[0], base[1], base[2], points.size()});
      inverted.set(s, height[s] < 0);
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
