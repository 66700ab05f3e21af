package org.c1vem.forms.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point where A/tr A is discontinuous and outside the Cordes condition. There solutions
 * in H² need not be unique, whereas a continuous A needs no such condition. This is for 3D, since
 * in 2D every positive definite A meets it.
 */
final class DiscontinuitySearch {
  /** The least jump in the entries of A/tr A. Constants typed with four digits make a smaller. */
  private static final double JUMP = 1e-3;

  /** A box of this share of its cell counts as a point. That takes 50 steps, and is far above ε. */
  private static final double POINT = 1e-11;

  /** The points along each axis of a box. */
  private static final int LATTICE = 7;

  /** The next box reaches 1.8 spacings from the point found, and the jump is within one. */
  private static final double ZOOM = 0.6;

  /** The controls that are compared. A free choice, which bounds the cost. */
  private static final int CONTROLS = 8;

  /**
   * The entries of A/tr A for a few controls, and whether any of those is outside the condition.
   */
  private record Sample(double[] point, double[] entries, boolean outside) {}

  private final Form.Request request;
  private final Policy policy;

  DiscontinuitySearch(Form.Request request) {
    this.request = request;
    policy = request.problem().policy();
  }

  Optional<double[]> fault() {
    Optional<Bounds> bounds = policy.bounds(Datum.DIFFUSION);
    if (bounds.map(Bounds::isConstant).orElse(false) && request.problem().cellCount().isEmpty()) {
      return Optional.empty();
    }
    Map<List<Double>, Sample> atVertices = new HashMap<>();
    for (int c = 0; c < request.cellCount(); c++) {
      Polytope cell = request.cell(c);
      double[][] hull = Vectors.rows(cell.count(0), cell::vertex);
      for (double[] vertex : hull) {
        Sample own = sample(c, inside(cell, vertex));
        Sample other = atVertices.putIfAbsent(Arrays.stream(vertex).boxed().toList(), own);
        if (other != null
            && (own.outside || other.outside)
            && Vectors.distance(own.entries, other.entries) > JUMP) {
          return Optional.of(vertex);
        }
      }
      boolean smooth = bounds.isPresent() && bounds.get().roughness(c, hull) == 0;
      Optional<double[]> fault = smooth ? Optional.empty() : faultIn(c, cell, hull);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  /** Shrinks a box about the largest second difference of A, which persists only at a jump. */
  private Optional<double[]> faultIn(int index, Polytope cell, double[][] hull) {
    Predicate<double[]> holds = interior(cell, hull);
    double[][] box = Loops.box(hull);
    double[] centre = Vectors.times(0.5, Vectors.plus(box[0], box[1]));
    double[] size = Vectors.times(1 - 1e-6, Vectors.minus(box[1], box[0]));
    while (Vectors.norm(size) > POINT * cell.diameter() + 1e3 * Math.ulp(Vectors.norm(centre))) {
      Sample[] lattice = new Sample[LATTICE * LATTICE * LATTICE];
      for (int n = 0; n < lattice.length; n++) {
        double[] x = centre.clone();
        for (int axis = 0, rest = n; axis < 3; axis++, rest /= LATTICE) {
          x[axis] += size[axis] * ((rest % LATTICE) / (LATTICE - 1.0) - 0.5);
        }
        lattice[n] = holds.test(x) ? sample(index, x) : null;
      }
      Optional<double[]> next = leastLinear(lattice);
      if (next.isEmpty()) {
        return next;
      }
      centre = next.get();
      size = Vectors.times(ZOOM, size);
    }
    return Optional.of(centre);
  }

  /** Returns the point with the largest second difference, if that is as large as a jump. */
  private static Optional<double[]> leastLinear(@Nullable Sample[] lattice) {
    Optional<double[]> worst = Optional.empty();
    double largest = JUMP;
    for (int n = 0; n < lattice.length; n++) {
      for (int stride = 1; stride < lattice.length; stride *= LATTICE) {
        int place = n / stride % LATTICE;
        Sample own = lattice[n];
        Sample before = place > 0 ? lattice[n - stride] : null;
        Sample after = place < LATTICE - 1 ? lattice[n + stride] : null;
        if (own != null
            && before != null
            && after != null
            && (own.outside || before.outside || after.outside)) {
          double defect =
              2 * Vectors.distance(own.entries, Vectors.mean(before.entries, after.entries));
          worst = defect > largest ? Optional.of(own.point) : worst;
          largest = defect > largest ? defect : largest;
        }
      }
    }
    return worst;
  }

  /** Returns a test for the points inside a cell, which is quick if the cell is convex. */
  private static Predicate<double[]> interior(Polytope cell, double[][] hull) {
    int faces = cell.count(2);
    double[][] normals = Vectors.rows(faces, cell::outwardNormal);
    double[] levels =
        Vectors.of(faces, f -> Vectors.dot(normals[f], cell.facets().get(f).centroid()));
    double margin = 16 * Math.ulp(Vectors.norm(cell.centroid()) + cell.diameter());
    BiPredicate<double[], Double> behind =
        (x, slack) ->
            IntStream.range(0, faces).allMatch(f -> Vectors.dot(normals[f], x) < levels[f] + slack);
    // Six digits in a file may warp a convex cell's faces by about 1e-5.
    return Arrays.stream(hull).allMatch(x -> behind.test(x, 1e-5 * cell.diameter()))
        ? x -> behind.test(x, -margin)
        : x -> cell.contains(x, 0);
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
        few.stream().flatMapToDouble(DiscontinuitySearch::normalized).toArray(),
        all.stream().anyMatch(k -> !CordesEquation.isCordes(k, 0)));
  }

  private static DoubleStream normalized(Coefficients k) {
    double trace = IntStream.range(0, k.a().length).mapToDouble(i -> k.a()[i][i]).sum();
    return Arrays.stream(k.a()).flatMapToDouble(Arrays::stream).map(entry -> entry / trace);
  }
}
