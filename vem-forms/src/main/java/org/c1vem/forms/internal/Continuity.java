package org.c1vem.forms.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.bounds.Bounded;
import org.c1vem.api.internal.bounds.BoundedData;
import org.c1vem.api.internal.math.Spread;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Site;

/**
 * Looks for a point where A/tr A is discontinuous and outside the Cordes condition. There solutions
 * in H² need not be unique, whereas a continuous A needs no such condition.
 */
final class Continuity {
  /** A smaller jump in the entries of A/tr A is passed over. */
  private static final double JUMP = 1e-3;

  /** A piece of this share of its cell stands for a point. */
  private static final double POINT = 1e-11;

  private static final int MOST_BISECTIONS = 500;
  private static final int CONTROLS = 8;

  /** The entries of A/tr A for a few controls, and whether any of those is outside the condition. */
  private record Sample(double[] point, double[] entries, boolean outside) {}

  /** A simplex, with how far A is from being linear along its edges. */
  private record Piece(Sample[] corners, double defect, int depth) {}

  private final Form.Request request;
  private final Policy policy;

  Continuity(Form.Request request) {
    this.request = request;
    policy = request.problem().policy();
  }

  Optional<double[]> fault() {
    Optional<Bounded> bounds = policy instanceof BoundedData known ? known.bounds().get(1) : Optional.empty();
    if (bounds.map(Bounded::isConstant).orElse(false) && request.problem().cellCount().isEmpty()) {
      return Optional.empty();
    }
    Map<List<Double>, Sample> atVertices = new HashMap<>();
    for (int c = 0; c < request.cellCount(); c++) {
      Polytope cell = request.cell(c);
      double[][] hull = new double[cell.count(0)][];
      Arrays.setAll(hull, cell::vertex);
      for (double[] vertex : hull) {
        Sample own = sample(c, inside(cell, vertex));
        Sample other = atVertices.putIfAbsent(Arrays.stream(vertex).boxed().toList(), own);
        if (other != null && (own.outside || other.outside) && Vectors.distance(own.entries, other.entries) > JUMP) {
          return Optional.of(vertex);
        }
      }
      boolean smooth = bounds.isPresent() && bounds.get().roughness(c, hull) == 0;
      Optional<double[]> fault = smooth ? Optional.empty() : faultIn(c, cell);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  /** Bisects where A is least linear. Only at a discontinuity does that stay so at every scale. */
  private Optional<double[]> faultIn(int index, Polytope cell) {
    PriorityQueue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.defect * Math.pow(1.2, piece.depth)));
    for (double[][] simplex : simplices(cell)) {
      offer(open, index, Arrays.stream(simplex).map(x -> sample(index, inside(cell, x))).toArray(Sample[]::new), 0);
    }
    double smallest = POINT * cell.diameter() + 64 * Math.ulp(Vectors.norm(cell.centroid()));
    for (int step = 0; step < MOST_BISECTIONS && !open.isEmpty(); step++) {
      Piece piece = open.remove();
      int[] edge = longestEdge(piece.corners);
      double[] from = piece.corners[edge[0]].point;
      double[] to = piece.corners[edge[1]].point;
      if (Vectors.distance(from, to) < smallest) {
        return Optional.of(from);
      }
      Sample middle = sample(index, Vectors.mean(from, to));
      for (int end : edge) {
        Sample[] half = piece.corners.clone();
        half[end] = middle;
        offer(open, index, half, piece.depth + 1);
      }
    }
    return Optional.empty();
  }

  private void offer(PriorityQueue<Piece> open, int cell, Sample[] corners, int depth) {
    double defect = 0;
    boolean outside = Arrays.stream(corners).anyMatch(Sample::outside);
    for (int a = 0; a < corners.length; a++) {
      for (int b = 0; b < a; b++) {
        Sample middle = sample(cell, Vectors.mean(corners[a].point, corners[b].point));
        double gap = 2 * Vectors.distance(middle.entries, Vectors.mean(corners[a].entries, corners[b].entries));
        defect = gap > defect ? gap : defect;
        outside |= middle.outside;
      }
    }
    if (defect > JUMP && outside) {
      open.add(new Piece(corners, defect, depth));
    }
  }

  private static int[] longestEdge(Sample[] corners) {
    int[] edge = {0, 1};
    for (int a = 0; a < corners.length; a++) {
      for (int b = 0; b < a; b++) {
        if (Vectors.distance(corners[a].point, corners[b].point) > Vectors.distance(corners[edge[0]].point, corners[edge[1]].point)) {
          edge = new int[] {a, b};
        }
      }
    }
    return edge;
  }

  /** Only in 3D can a positive definite A be outside the condition. */
  private static List<double[][]> simplices(Polytope cell) {
    List<double[][]> simplices = new ArrayList<>();
    for (Polytope face : cell.facets()) {
      for (int v = 2; v < face.count(0); v++) {
        simplices.add(new double[][] {cell.centroid(), face.vertex(0), face.vertex(v - 1), face.vertex(v)});
      }
    }
    return simplices;
  }

  private static double[] inside(Polytope cell, double[] point) {
    double share = POINT + 16 * Math.ulp(Vectors.norm(point)) / cell.diameter();
    return Vectors.plus(point, Vectors.times(share, Vectors.minus(cell.centroid(), point)));
  }

  private Sample sample(int cell, double[] point) {
    List<Coefficients> all = policy.samples(Site.of(cell, point));
    List<Coefficients> few = Spread.of(all.size(), CONTROLS).mapToObj(all::get).toList();
    return new Sample(
        point,
        few.stream().flatMapToDouble(Continuity::normalized).toArray(),
        all.stream().anyMatch(k -> !CordesEquation.isCordes(k, 0)));
  }

  private static DoubleStream normalized(Coefficients k) {
    double trace = IntStream.range(0, k.a().length).mapToDouble(i -> k.a()[i][i]).sum();
    return Arrays.stream(k.a()).flatMapToDouble(Arrays::stream).map(entry -> entry / trace);
  }
}
