package org.c1vem.spaces.internal.interpolation;

import org.c1vem.api.element.Interpolation;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.text.Labelled;

/**
 * The interpolant that shares every degree of freedom with its argument (section 5.5.2). A Hessian
 * that is missing or singular at a vertex is recovered from the sides around.
 */
public final class LagrangeInterpolation extends Labelled implements Interpolation {
  public LagrangeInterpolation() {
    super(
        10, "lagrange", "takes the function's own degrees of freedom; needs a continuous gradient");
  }

  @Override
  public double[] dofs(SmoothFunction v, Request request) {
    return moments(
        RecoveredHessian.appliesTo(request) ? RecoveredHessian.whereSingular(v, request) : v,
        request);
  }

  static double[] moments(SmoothFunction v, Request request) {
    return request
        .layout()
        .dofsOf(v, request.entity(), request.entity().exactRule(degree(request)));
  }

  /** Products of degree 2m are exact. The 6 more, a free choice, keep other errors far smaller. */
  static int degree(Request request) {
    return 2 * request.order() + 6;
  }
}
