package org.c1vem.generators.internal.geometry;

import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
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
