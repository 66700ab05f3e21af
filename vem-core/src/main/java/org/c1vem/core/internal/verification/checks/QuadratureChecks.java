package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** What the paper's section 4 asks of the scheme's quadrature. */
public final class QuadratureChecks {
  private static final int DIRECTIONS = 4;

  private QuadratureChecks() {}

  /**
   * The rule integrates the powers of affine functions, which span the polynomials, on the cell and
   * on one of its entities of each dimension.
   */
  public static CheckResult exactness(Configuration config, Polytope cell) {
    Tolerance tolerance = Tolerance.of(cell);
    int degree = config.ruleDegree(cell);
    CheckResult worst = CheckResult.NONE;
    for (int k = cell.dimension(); k > 0; k--) {
      Polytope part = cell.entities(k).get(0);
      QuadratureRule rule = config.quadrature().rule(part, degree);
      String where = k == cell.dimension() ? "the cell" : k == 1 ? "edge 0" : "face 0";
      for (double[] direction : directions(part)) {
        RidgeFunction ridge = RidgeFunction.across(part, direction, 1);
        double[] errors = integrals(part, ridge, degree);
        for (int q = 0; q < rule.size(); q++) {
          double s = ridge.argument(rule.point(q));
          double term = rule.weight(q);
          for (int n = 0; n < errors.length; n++, term *= s) {
            errors[n] -= term;
          }
        }
        for (int n = 0; n < errors.length; n++) {
          String what = "on " + where + ", the mean of a polynomial of degree " + n + " is off by";
          worst = worst.and(tolerance.small(what, Math.abs(errors[n]) / part.measure(), 1));
        }
      }
    }
    return worst;
  }

  public static CheckResult weights(Configuration config, Polytope cell) {
    QuadratureRule rule = config.quadrature().rule(cell, config.ruleDegree(cell));
    for (int q = 0; q < rule.size(); q++) {
      if (!(rule.weight(q) >= 0)) {
        return CheckResult.fail(
            "the point %s has the weight %s"
                .formatted(Messages.point(rule.point(q)), Messages.number(rule.weight(q))));
      }
    }
    return CheckResult.pass("no weight is negative");
  }

  public static CheckResult points(Configuration config, Polytope cell) {
    QuadratureRule rule = config.quadrature().rule(cell, config.ruleDegree(cell));
    double margin = Math.min(Tolerance.CEILING, Tolerance.of(cell).noise()) * cell.diameter();
    for (int q = 0; q < rule.size(); q++) {
      if (!Vectors.isFinite(rule.point(q)) || !cell.contains(rule.point(q), margin)) {
        return CheckResult.fail(
            "the point " + Messages.point(rule.point(q)) + " is outside the cell");
      }
    }
    return CheckResult.pass("every point is in the closed cell");
  }

  /** Oblique directions see only the length of a thin polytope, so one crosses a side too. */
  private static List<double[]> directions(Polytope part) {
    List<double[]> directions = new ArrayList<>();
    for (int n = 0; n < DIRECTIONS; n++) {
      double[] local = RidgeFunction.direction(part.dimension(), n);
      double[] direction = new double[part.ambientDimension()];
      for (int a = 0; a < local.length; a++) {
        Vectors.addScaled(direction, local[a], part.tangent(a));
      }
      directions.add(direction);
    }
    if (part.dimension() > 1) {
      List<Polytope> sides = part.facets();
      Polytope largest = Collections.max(sides, Comparator.comparingDouble(Polytope::measure));
      directions.add(part.outwardNormal(sides.indexOf(largest)));
    }
    return directions;
  }

  /**
   * Returns each ∫ sⁿ with no quadrature. If s vanishes at a point c of a k-polytope's plane, the
   * divergence theorem for (x − c) sⁿ gives (n + k) ∫ sⁿ = Σ_F (x_F − c) · n_F ∫_F sⁿ. From a
   * vertex c, where s is not 0, the term n s(c) ∫ sⁿ⁻¹ joins the right-hand side.
   */
  private static double[] integrals(Polytope part, RidgeFunction ridge, int degree) {
    int k = part.dimension();
    double[] integrals = new double[degree + 1];
    if (k == 1) {
      double end = ridge.argument(part.vertex(1));
      Arrays.setAll(integrals, n -> part.measure() * Math.pow(end, n));
    }
    for (int f = 0; k > 1 && f < part.facets().size(); f++) {
      Polytope side = part.facets().get(f);
      double height =
          Vectors.dot(Vectors.minus(side.vertex(0), part.vertex(0)), part.outwardNormal(f));
      Vectors.addScaled(integrals, height, integrals(side, ridge, degree));
    }
    double start = ridge.argument(part.vertex(0));
    for (int n = 0; n <= degree; n++) {
      integrals[n] = (integrals[n] + (n == 0 ? 0 : n * start * integrals[n - 1])) / (n + k);
    }
    return integrals;
  }
}
