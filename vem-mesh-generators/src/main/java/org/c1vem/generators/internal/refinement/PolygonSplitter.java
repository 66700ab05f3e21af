package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/**
 * Splits a triangle into four like it, and any other convex polygon into one quadrilateral at each
 * corner; their descendants tend to parallelograms. A polygon that is not convex is first cut into
 * convex ones.
 */
final class PolygonSplitter extends Splitter {
  /** A smaller turn makes no corner, as the children there would inherit the flat angle. */
  private static final double CORNER = Math.toRadians(25);

  /** Small turns make a corner once they add up to this. */
  private static final double BEND = Math.toRadians(65);

  private final Map<Long, Double> arcs;

  PolygonSplitter(MutableMesh mesh, Map<Long, Double> arcs) {
    super(mesh);
    this.arcs = new HashMap<>(arcs);
  }

  @Override
  public int[][] current(int[][] cell) {
    return new int[][] {expand(cell[0])};
  }

  @Override
  List<int[]> pieces(int[] side) {
    int[] path = Loops.path(expand(side), side[0], side[1]);
    return Loops.edges(path).subList(0, path.length - 1);
  }

  @Override
  Set<Long> wholeSides(int[][] cell) {
    int[] loop = cell[0];
    int[] corners = corners(loop, roundedTurns(loop));
    Set<Long> whole = new HashSet<>();
    for (int i = 0; i < corners.length; i++) {
      int[] side = Loops.path(loop, corners[i], Loops.at(corners, i + 1));
      double[] along = lengthsAlong(side);
      for (int j = 1; j < side.length; j++) {
        if (along[j] - along[j - 1] > 0.7 * along[side.length - 1]) {
          whole.add(Loops.edge(side[j - 1], side[j]));
        }
      }
    }
    return whole;
  }

  @Override
  double[] pointOn(int a, int b, double share) {
    Double arc = arcs.get(Loops.halfEdge(a, b));
    if (arc == null) {
      return super.pointOn(a, b, share);
    }
    double[] from = mesh.vertex(a);
    double[] chord = Vectors.minus(mesh.vertex(b), from);
    double length = Math.sin(share * arc) / Math.sin(arc);
    double along = length * Math.cos((1 - share) * arc);
    double out = length * Math.sin((1 - share) * arc);
    return Vectors.plus(
        from, new double[] {along * chord[0] + out * chord[1], along * chord[1] - out * chord[0]});
  }

  @Override
  int insert(int a, int b, double share) {
    int vertex = super.insert(a, b, share);
    Double arc = arcs.remove(Loops.halfEdge(a, b));
    if (arc != null) {
      arcs.put(Loops.halfEdge(a, vertex), share * arc);
      arcs.put(Loops.halfEdge(vertex, b), (1 - share) * arc);
    }
    return vertex;
  }

  @Override
  public List<int[][]> split(int[][] cell) {
    List<int[][]> children = new ArrayList<>();
    split(cell[0], 2 * expand(cell[0]).length, children);
    return children;
  }

  private void split(int[] given, int cutsLeft, List<int[][]> children) {
    int[] loop = expand(given);
    double[] turns = roundedTurns(loop);
    if (turns[least(turns)] > -CORNER && subdivide(loop, corners(loop, turns), children)) {
      return;
    }
    loop = expand(loop);
    double[][] points = mesh.points(loop);
    turns = turns(points);
    int reflex = least(turns);
    if (turns[reflex] >= -straightAngle(loop)) {
      int centre = mesh.addVertex(Polytope.polygon(points).centroid());
      for (int i = 0; i < loop.length; i++) {
        children.add(new int[][] {{loop[i], Loops.at(loop, i + 1), centre}});
      }
      return;
    }
    double position = cutsLeft > 0 ? ReflexCut.end(points, reflex) : -1;
    if (position < 0) {
      throw refusal(points[reflex], "no way was found to cut it into convex parts");
    }
    int edge = (int) position;
    int end =
        position == edge
            ? loop[edge]
            : insert(loop[edge], Loops.at(loop, edge + 1), position - edge);
    int start = loop[reflex];
    loop = expand(loop);
    split(Loops.path(loop, start, end), cutsLeft - 1, children);
    split(Loops.path(loop, end, start), cutsLeft - 1, children);
  }

  /**
   * Joins the midpoints of the sides to each other or to the centre, if the children are
   * star-shaped.
   */
  private boolean subdivide(int[] coarse, int[] corners, List<int[][]> children) {
    int n = corners.length;
    if (n < 3) {
      return false;
    }
    int[] middles = new int[n];
    Arrays.setAll(middles, i -> midpoint(Loops.path(coarse, corners[i], Loops.at(corners, i + 1))));
    int[] loop = expand(coarse);
    List<int[]> pieces = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      pieces.add(Loops.path(loop, Loops.at(middles, i - 1), middles[i]));
    }
    if (n == 3) {
      pieces.add(middles);
      divideSmoothCorner(loop, corners, middles, pieces);
    } else {
      int centre =
          mesh.addVertex(
              n == 4
                  ? Loops.mean(mesh.points(corners))
                  : Polytope.polygon(mesh.points(loop)).centroid());
      pieces.replaceAll(piece -> Loops.append(piece, centre));
    }
    if (pieces.stream().allMatch(this::isStarShaped)) {
      pieces.forEach(piece -> children.add(new int[][] {piece}));
      return true;
    }
    if (n > 3) {
      mesh.vertices.remove(mesh.vertices.size() - 1);
    }
    return false;
  }

  /** A triangle's corner on a curve would be handed on to ever flatter children, so it is cut. */
  private void divideSmoothCorner(int[] loop, int[] corners, int[] middles, List<int[]> pieces) {
    for (int i = 0; i < 3; i++) {
      if (isSmoothRidge.test(new int[] {corners[i]})) {
        int opposite = Loops.at(middles, i + 1);
        pieces.set(
            i, Loops.append(Loops.path(loop, Loops.at(middles, i - 1), corners[i]), opposite));
        pieces.set(3, Loops.append(Loops.path(loop, corners[i], middles[i]), opposite));
        return;
      }
    }
  }

  private boolean isStarShaped(int[] loop) {
    double[][] points = mesh.points(loop);
    double[] centre = Loops.mean(points);
    for (int i = 0; i < loop.length; i++) {
      if (!(Segments.orient(centre, points[i], points[(i + 1) % loop.length]) > 0)) {
        return false;
      }
    }
    return true;
  }

  private static int[] corners(int[] loop, double[] turns) {
    int sharpest = least(Vectors.times(-1, turns));
    boolean[] isCorner = new boolean[loop.length];
    double bend = 0;
    for (int step = 0; step < loop.length; step++) {
      int i = (sharpest + step) % loop.length;
      bend += turns[i];
      isCorner[i] = step == 0 || Math.abs(turns[i]) > CORNER || bend > BEND;
      bend = isCorner[i] ? 0 : bend;
    }
    return Arrays.stream(loop).filter(v -> isCorner[Loops.indexOf(loop, v)]).toArray();
  }

  /**
   * Returns the turns after the affine map that makes the polygon's inertia round, so that every
   * parallelogram is judged as a square, and every triangle as an equilateral one.
   */
  private double[] roundedTurns(int[] loop) {
    double[][] points = mesh.points(loop);
    double[] centre = Polytope.polygon(points).centroid();
    Arrays.setAll(points, i -> Vectors.minus(points[i], centre));
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < points.length; i++) {
      double[] a = points[i];
      double[] b = points[(i + 1) % points.length];
      double area = Vectors.determinant(a, b);
      xx += area * (a[0] * a[0] + a[0] * b[0] + b[0] * b[0]);
      xy += area * (a[0] * a[1] + (a[0] * b[1] + a[1] * b[0]) / 2 + b[0] * b[1]);
      yy += area * (a[1] * a[1] + a[1] * b[1] + b[1] * b[1]);
    }
    double shear = xy / xx;
    double stretch = Math.sqrt(xx / Math.max(yy - shear * xy, 1e-15 * yy));
    for (double[] point : points) {
      point[1] = stretch * (point[1] - shear * point[0]);
    }
    return turns(points);
  }

  private static double[] turns(double[][] points) {
    int n = points.length;
    double[] turns = new double[n];
    Arrays.setAll(turns, i -> Loops.turn(points[(i + n - 1) % n], points[i], points[(i + 1) % n]));
    return turns;
  }

  private static int least(double[] values) {
    int least = 0;
    for (int i = 1; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    return least;
  }
}
