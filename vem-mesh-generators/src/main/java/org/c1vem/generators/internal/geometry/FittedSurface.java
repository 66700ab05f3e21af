package org.c1vem.generators.internal.geometry;

import java.util.Arrays;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The curve or surface through a side's higher-order nodes, as a level function.
 *
 * @param uncertainty how far the true one may be from it between the nodes
 * @param slack the angle by which it may miss a neighbour that the true one joins smoothly
 */
public record FittedSurface(SmoothFunction level, double uncertainty, double slack)
    implements SmoothFunction {
  @Override
  public Jet at(double[] point) {
    return level.at(point);
  }

  /** Returns the same surface, with the gradient at a point on the side of a normal. */
  public FittedSurface facing(double[] point, double[] normal) {
    return Vectors.dot(at(point).gradient(), normal) > 0
        ? this
        : new FittedSurface(
            x -> Jet.constant(x.length, 0).plus(-1, level.at(x)), uncertainty, slack);
  }

  /** Returns this surface in other coordinates, given the unit normal of its side in these. */
  public FittedSurface scaled(AxisScaling scaling, double[] normal) {
    AxisScaling inverse = scaling.inverse();
    double across = 1 / Vectors.norm(inverse.apply(normal));
    double volume = Arrays.stream(scaling.factors()).reduce(1, (a, b) -> a * b);
    double along = Math.pow(volume / across, 1.0 / (normal.length - 1));
    return new FittedSurface(
        xi -> {
          Jet jet = level.at(inverse.apply(xi));
          return Jet.of(jet.value(), inverse.apply(jet.gradient()), inverse.tensor(jet.hessian()));
        },
        uncertainty * across,
        slack * across / along);
  }

  /** Returns the slack of a fitted surface, and 0 for any other or none. */
  public static double slackOf(@Nullable SmoothFunction surface) {
    return surface instanceof FittedSurface fitted ? fitted.slack : 0;
  }

  /** Returns whether two surfaces through a point have normals that differ by less than a slack. */
  public static boolean joinSmoothly(SmoothFunction one, SmoothFunction other, double[] point) {
    double slack = Math.max(slackOf(one), slackOf(other));
    return slack > 0
        && Vectors.distance(Levels.normal(one, point), Levels.normal(other, point)) < slack;
  }
}
