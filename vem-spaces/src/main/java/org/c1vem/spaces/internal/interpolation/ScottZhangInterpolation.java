package org.c1vem.spaces.internal.interpolation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Labelled;

/**
 * The Scott–Zhang operator of section 5.5.1. A vertex, or an edge in 3D, takes its degrees of
 * freedom from L² projections on the largest side that contains it. Where ∂Ω has a corner, the
 * derivative across that side comes from a derivative along a second boundary side, so all that the
 * boundary condition fixes depends on the trace alone. Second derivatives are those of {@link
 * RecoveredHessian}.
 */
public final class ScottZhangInterpolation extends Labelled implements Interpolation {
  /** The sine below which sides are coplanar. Free; dividing by it magnifies errors 200 times. */
  static final double COPLANAR = 5e-3;

  public ScottZhangInterpolation() {
    super(0, "scott-zhang", "averages over sides, so it is defined on all of H²");
  }

  @Override
  public double[] dofs(SmoothFunction v, Request request) {
    Polytope entity = request.entity();
    if (entity.dimension() >= entity.ambientDimension() - 1) {
      return LagrangeInterpolation.moments(v, request);
    }
    SmoothFunction averaged = averaged(v, request);
    if (!RecoveredHessian.appliesTo(request)) {
      return LagrangeInterpolation.moments(averaged, request);
    }
    return LagrangeInterpolation.moments(
        x -> {
          Jet jet = averaged.at(x);
          return Jet.of(jet.value(), jet.gradient(), RecoveredHessian.at(x, v, request));
        },
        request);
  }

  private static SmoothFunction averaged(SmoothFunction v, Request request) {
    List<Polytope> sides = request.sides();
    Polytope first = Collections.max(sides, Comparator.comparingDouble(Polytope::measure));
    double[] normal = first.normal(0);
    SmoothFunction onFirst = new SideProjection(v, first, request);
    ToDoubleFunction<Polytope> sine = side -> Vectors.norm(Vectors.across(side.normal(0), normal));
    Polytope second = Collections.max(sides, Comparator.comparingDouble(sine));
    double[] direction = Vectors.across(second.normal(0), normal);
    if (!request.onBoundary() || Vectors.norm(direction) < COPLANAR) {
      return onFirst;
    }
    SmoothFunction onSecond = new SideProjection(v, second, request);
    return x -> {
      Jet jet = onFirst.at(x);
      double[] gradient = Vectors.across(first.normal(0), jet.gradient());
      double missing = Vectors.dot(direction, Vectors.minus(onSecond.at(x).gradient(), gradient));
      Vectors.addScaled(gradient, missing / Vectors.dot(direction, normal), normal);
      return Jet.of(jet.value(), gradient, jet.hessian());
    };
  }
}
