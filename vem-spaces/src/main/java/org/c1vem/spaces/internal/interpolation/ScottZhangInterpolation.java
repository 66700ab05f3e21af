package org.c1vem.spaces.internal.interpolation;

import java.util.Comparator;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * The Scott–Zhang operator of section 5.5.1. A vertex, or an edge in 3D, takes its degrees of
 * freedom from L² projections on the largest side that contains it. Where ∂Ω has a corner, the
 * derivative across that side comes from a derivative along a second boundary side, so all that the
 * boundary condition fixes depends on the trace alone.
 */
public final class ScottZhangInterpolation implements Interpolation {
  /** The sine of the angle below which two sides count as coplanar. */
  private static final double COPLANAR = 5e-3;

  @Override
  public String name() {
    return "scott-zhang";
  }

  @Override
  public String description() {
    return "averages over sides, so it is defined on all of H²";
  }

  @Override
  public double[] dofs(SmoothFunction v, Request request) {
    Polytope entity = request.entity();
    if (request.layout().groups(entity.dimension()).stream()
        .anyMatch(group -> group.derivatives() > 1)) {
      throw new InvalidInputException(
          "the interpolation 'scott-zhang' is not defined for an element with second derivatives as degrees of freedom; use 'lagrange'");
    }
    if (entity.dimension() >= entity.ambientDimension() - 1) {
      return LagrangeInterpolation.moments(v, request);
    }
    List<Polytope> sides = request.sides();
    Polytope first =
        sides.stream().max(Comparator.comparingDouble(Polytope::measure)).orElseThrow();
    double[] normal = first.normal(0);
    SmoothFunction onFirst = projection(v, first, request);
    Polytope second =
        sides.stream()
            .max(Comparator.comparingDouble(side -> Vectors.norm(along(side, normal))))
            .orElseThrow();
    double[] direction = along(second, normal);
    if (!request.onBoundary() || Vectors.norm(direction) < COPLANAR) {
      return LagrangeInterpolation.moments(onFirst, request);
    }
    SmoothFunction onSecond = projection(v, second, request);
    return LagrangeInterpolation.moments(
        x -> {
          Jet jet = onFirst.at(x);
          double[] gradient = along(first, jet.gradient());
          double missing =
              Vectors.dot(direction, Vectors.minus(onSecond.at(x).gradient(), gradient));
          Vectors.addScaled(gradient, missing / Vectors.dot(direction, normal), normal);
          return Jet.of(jet.value(), gradient, jet.hessian());
        },
        request);
  }

  /** Returns the part of a vector that is tangent to a side. */
  private static double[] along(Polytope side, double[] vector) {
    return Vectors.minus(
        vector, Vectors.times(Vectors.dot(vector, side.normal(0)), side.normal(0)));
  }

  /** Returns Π⁰_m v and Π⁰_{m−1} ∇v on a side, as the value and gradient of one function. */
  private static SmoothFunction projection(SmoothFunction v, Polytope side, Request request) {
    int d = side.ambientDimension();
    PolynomialBasis basis = side.orthonormalBasis(request.order());
    QuadratureRule rule = side.exactRule(LagrangeInterpolation.degree(request));
    DMatrixRMaj values = basis.values(rule);
    double[] value = new double[basis.size()];
    double[][] gradient = new double[PolynomialBasis.size(d - 1, request.order() - 1)][d];
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = v.at(rule.point(q));
      for (int n = 0; n < value.length; n++) {
        double weight = rule.weight(q) / side.measure() * values.get(q, n);
        value[n] += weight * jet.value();
        if (n < gradient.length) {
          Vectors.addScaled(gradient[n], weight, jet.gradient());
        }
      }
    }
    return x -> {
      double[] at = basis.values(x);
      double[] slope = new double[d];
      for (int n = 0; n < gradient.length; n++) {
        Vectors.addScaled(slope, at[n], gradient[n]);
      }
      return Jet.of(Vectors.dot(value, at), slope, new double[d][d]);
    };
  }
}
