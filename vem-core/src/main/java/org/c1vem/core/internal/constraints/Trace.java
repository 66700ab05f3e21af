package org.c1vem.core.internal.constraints;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.support.internal.math.Vectors;

/**
 * The boundary data on one side. Nothing here depends on g away from the true boundary, unless the
 * form fixes the normal derivative too.
 *
 * @param name says in messages which data these are
 * @param clamped whether the normal derivative is part of the data
 */
public record Trace(Side side, SmoothFunction g, String name, boolean clamped) {
  /**
   * One-sided limits are sampled this many times the side's round-off from its end. That must
   * exceed 1; BoundaryDataTest holds up to 32, and fails at 256.
   */
  private static final double STEP_INSIDE = 4;

  /**
   * A quantity is continuous if it changes on the last step by under this many times the step
   * before. Smooth data give 1; BoundaryDataTest holds at 1.5, and fails at 1000.
   */
  private static final double LIPSCHITZ = 10;

  /** Returns the data at the foot of a point inside the side. They may not be finite. */
  public Jet at(double[] x) {
    return at(side.foot(x));
  }

  Jet at(Side.Foot foot) {
    Jet jet = sample(foot.point(), foot.normal());
    if (clamped || Vectors.isFinite(jet.gradient())) {
      return along(jet, foot);
    }
    // The infinite derivative may be the normal one alone.
    int d = foot.normal().length;
    double[] gradient = new double[d];
    for (int axis = 0; axis < d; axis++) {
      double[] step =
          Vectors.times(side.noise(), Vectors.across(foot.normal(), Vectors.axis(d, axis)));
      gradient[axis] =
          (sample(Vectors.plus(foot.point(), step), foot.normal()).value()
                  - sample(Vectors.minus(foot.point(), step), foot.normal()).value())
              / (2 * side.noise());
    }
    return Jet.of(jet.value(), gradient, new double[d][d]);
  }

  /** Returns g with all its derivatives, at a point of the true boundary. */
  public Jet sample(double[] point, double[] normal) {
    double gap = side.tie() + (side.guessed() ? side.sag() : 0);
    // The tilt is twice the 4 gap / size between a chord and its arc. Its cap is above sin 15°,
    // which a turn of 30° gives.
    Jet jet = g.onSide(point, normal, gap, Math.min(0.3, 8 * gap / side.size()));
    if (jet.gradient().length != point.length) {
      throw new InvalidInputException(name + " needs a gradient with " + point.length + " entries");
    }
    // Round-off may have put the point outside the region where a function is defined.
    for (double depth = Math.ulp(Vectors.norm(point) + side.size());
        Double.isNaN(jet.value()) && depth < gap;
        depth *= 8) {
      jet = g.at(Vectors.minus(point, Vectors.times(depth, normal)));
    }
    return jet;
  }

  /** Returns a function's value, P∇v and P(∇²v − ∂ₙv ∇n)P, where P projects along the normal. */
  Jet along(Jet v, Side.Foot foot) {
    if (clamped) {
      return v;
    }
    double[] n = foot.normal();
    double slope = Vectors.dot(v.gradient(), n);
    double[][] half =
        Vectors.rows(
            n.length,
            i ->
                Vectors.across(
                    n, Vectors.minus(v.hessian()[i], Vectors.times(slope, foot.shape()[i]))));
    double[][] hessian =
        Vectors.rows(
            n.length,
            i -> Vectors.across(n, Arrays.stream(half).mapToDouble(row -> row[i]).toArray()));
    return Jet.of(v.value(), Vectors.across(n, v.gradient()), hessian);
  }

  /**
   * Returns the limit of the data from inside the side, at a vertex or an edge of it. At the point
   * itself g may take the branch of another side.
   *
   * @param foot gives the foot of a point at or next to x
   */
  public Jet limitFromInside(double[] x, Function<double[], Side.Foot> foot) {
    Jet own = at(foot.apply(x));
    double share = Math.min(0.05, STEP_INSIDE * side.noise() / Vectors.distance(x, side.centre()));
    double[] point = side.inward(x, share);
    Jet near = at(foot.apply(point));
    Jet far = at(foot.apply(side.inward(x, 2 * share)));
    double bend = Vectors.distance(near.gradient(), far.gradient());
    double slope = Vectors.norm(near.gradient());
    double[] step = Vectors.minus(x, point);
    Jet limit = near.plus(1, near.plus(-1, far));
    double curving = Vectors.dot(Vectors.minus(near.gradient(), far.gradient()), step);
    // The floors are for round-off, where g is linear: 450ε in values, and 1e-10 in derivatives.
    boolean sameValue =
        Math.abs(own.value() - limit.value())
            <= LIPSCHITZ * bend * Vectors.norm(step)
                + 1e-13 * (Math.abs(near.value()) + slope * (side.size() + Vectors.norm(x)));
    if (sameValue
        && Vectors.distance(own.gradient(), near.gradient()) <= LIPSCHITZ * bend + 1e-10 * slope
        && !hasInfiniteSlope(near, far, x)) {
      // A Hessian can be singular, or another side's, where the value and the gradient are not.
      boolean sameHessian =
          hessianGap(own, near)
              <= LIPSCHITZ * hessianGap(near, far)
                  + 1e-10 * hessianGap(near, Jet.constant(x.length, 0));
      return sameHessian ? own : Jet.of(own.value(), own.gradient(), limit.hessian());
    }
    double value = sameValue ? own.value() : limit.value() + curving;
    // No polynomial has an infinite slope, so take the one at a quarter of the way, a free choice.
    Jet slopes = hasInfiniteSlope(near, far, x) ? at(side.inward(x, 0.25)) : limit;
    return Jet.of(value, slopes.gradient(), slopes.hessian());
  }

  private static double hessianGap(Jet a, Jet b) {
    return IntStream.range(0, a.gradient().length)
        .mapToDouble(i -> Vectors.distance(a.hessian()[i], b.hessian()[i]))
        .sum();
  }

  /** Returns whether {@link #at} knows the Hessian near x; it does not where ∂ₙg is infinite. */
  boolean knowsHessian(double[] x) {
    Side.Foot foot = side.foot(side.inward(x, 0.05));
    return Vectors.isFinite(sample(foot.point(), foot.normal()).gradient());
  }

  /**
   * The slope of r^α grows by 2^(1 − α) from far to near, so 1.02 detects α &lt; 0.97. The other
   * two conditions leave out a slope that is round-off, or that stays bounded.
   */
  private boolean hasInfiniteSlope(Jet near, Jet far, double[] x) {
    double slope = Vectors.norm(near.gradient());
    return slope > 1.02 * Vectors.norm(far.gradient())
        && slope * side.size() > Math.abs(near.value()) * 1e-6
        && slope > 2 * Vectors.norm(at(side.inward(x, 0.25)).gradient());
  }

  /**
   * Returns the data carried to this side by a function p that is near u: p(x) + (g − p)(foot of
   * x). Its error is the change of u − p over the gap, and so is of higher order than p's own.
   */
  public Jet carried(double[] x, SmoothFunction p) {
    Side.Foot foot = side.foot(x);
    return side.isCurved()
        ? at(foot).plus(1, p.at(x)).plus(-1, along(p.at(foot.point()), foot))
        : at(foot);
  }

  /** Returns the value of u at a point of the side. A guessed curve's side may be the true one. */
  public double value(double[] x, SmoothFunction p) {
    Side.Foot foot = side.foot(x);
    Jet data = sample(foot.point(), foot.normal());
    if (!side.isCurved()) {
      return data.value();
    }
    double change =
        side.guessed()
            ? Vectors.dot(data.gradient(), Vectors.minus(x, foot.point()))
            : p.at(x).value() - p.at(foot.point()).value();
    return data.value() + (Double.isFinite(change) ? change : 0);
  }

  /** Returns |∂ₙ(p − g)|, by which a shift of the boundary changes the solution. */
  public double sensitivity(double[] x, SmoothFunction p) {
    Side.Foot foot = side.foot(x);
    double slope = Vectors.dot(sample(foot.point(), foot.normal()).gradient(), foot.normal());
    return Math.abs(
        Vectors.dot(p.at(x).gradient(), foot.normal()) - (Double.isFinite(slope) ? slope : 0));
  }

  /** Returns the {@link Bounds#roughness} on part of a flat side, just inside and just outside. */
  public double roughness(double[][] hull) {
    Bounds known = g.bounds().orElse(null);
    if (side.isCurved() || known == null) {
      return 0;
    }
    double outside = known.roughness(side.cell(), shifted(hull, 2 * side.noise()));
    return Math.max(
        Double.isFinite(outside) ? outside : 0,
        known.roughness(side.cell(), shifted(hull, -2 * side.noise())));
  }

  private double[][] shifted(double[][] points, double distance) {
    double[] shift = Vectors.times(distance, side.normal());
    return Arrays.stream(points).map(x -> Vectors.plus(x, shift)).toArray(double[][]::new);
  }
}
