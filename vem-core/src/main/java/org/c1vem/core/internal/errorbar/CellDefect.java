package org.c1vem.core.internal.errorbar;

import java.util.List;
import java.util.Optional;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.core.internal.constraints.Trace;
import org.c1vem.core.internal.data.Simplex;
import org.c1vem.core.internal.data.SimplexRule;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.core.internal.data.Subdivision;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;

/**
 * How far a piecewise polynomial p is from solving Lp = f, as a distribution on one cell's fan.
 * With [·] the outside less the inside, and g outside the domain, it is
 *
 * <pre>
 * ∫_K (Lp − f) w + ½ ∫_∂K [∇p] · An w − [p] (A∇w + (div A − b) w) · n,
 * </pre>
 *
 * without the ½ on the boundary. The error u − p is the response to the sum over the cells.
 */
final class CellDefect {
  /** Data on a side are read this share of the way to a point inside, for they may jump. */
  private static final double INSIDE = 1e-4;

  private final Approximation u;
  private final int cell;
  private final CellErrorSpace space;
  private final double[] load;
  private final double[] geometricLoad;
  private double geometricError;
  private double relativeSagitta;

  private double total;
  private double underweighted;
  private final Optional<double[][]> meanDiffusion;
  private double largestJump;
  private double unresolvedOnBoundary;

  /** Takes a typical size of the solution, against which g is resolved. */
  CellDefect(
      Approximation u,
      int cell,
      CellErrorSpace space,
      MeanOperator.OnFan operator,
      double typical) {
    this.u = u;
    this.cell = cell;
    this.space = space;
    meanDiffusion =
        u.data()
            .of(cell)
            .filter(rough -> !u.data().hasConstantDiffusion())
            .map(rough -> operator.meanDiffusion());
    load = new double[space.size()];
    geometricLoad = new double[space.size()];
    Mesh mesh = u.mesh();
    int d = mesh.dimension();
    int degree = u.order() + space.basis().degree();
    addInside(d, u.residualDegree() + space.basis().degree());
    SimplexRule onSide = SimplexRule.of(d - 1, degree);
    int[] facets = mesh.incident(d, cell, d - 1);
    for (SubTriangulation.Side side : space.triangulation().sides()) {
      int[] cells = mesh.incident(d - 1, facets[side.facet()], d);
      double[][] corners = space.triangulation().corners(side);
      Side on = new Side(side, cells.length == 1, operator);
      if (cells.length == 2) {
        double[][][] tests = space.basis().onSide(degree, side.opposite());
        for (int q = 0; q < onSide.size(); q++) {
          double[] point = onSide.point(q, corners);
          on.add(
              point,
              on.measure * onSide.weights()[q] / 2,
              tests[q],
              u.at(cells[0] + cells[1] - cell, point),
              0);
        }
        continue;
      }
      Trace g = u.trace(facets[side.facet()]);
      double unknown = u.geometricError(g);
      geometricError = Math.max(geometricError, unknown);
      relativeSagitta = Math.max(relativeSagitta, g.side().sag() / g.side().size());
      Subdivision resolved = u.data().onBoundary(g, corners, degree, typical);
      unresolvedOnBoundary =
          Math.max(
              unresolvedOnBoundary, (resolved.missed()[0] + resolved.hidden()[0]) / on.measure);
      QuadratureRule rule = resolved.rules().get(0);
      for (int q = 0; q < rule.size(); q++) {
        double[] point = rule.point(q);
        Jet own = u.at(cell, point);
        on.add(
            point,
            rule.weight(q),
            space.basis().jets(on.simplex.coordinates(point)),
            Jet.of(g.value(point, u.polynomial(cell)), own.gradient(), own.hessian()),
            unknown);
      }
    }
  }

  private void addInside(int dimension, int degree) {
    SimplexRule plain = SimplexRule.of(dimension, degree);
    List<QuadratureRule> resolved = u.data().bySimplex(cell);
    double[][][] table = space.basis().inside(degree);
    for (int s = 0; s < space.simplices().length; s++) {
      Simplex simplex = space.simplices()[s];
      for (int q = 0; resolved.isEmpty() && q < plain.size(); q++) {
        addPoint(
            s,
            plain.point(q, simplex.corners()),
            plain.weights()[q] * simplex.measure(),
            table[q][0]);
      }
      for (int q = 0; !resolved.isEmpty() && q < resolved.get(s).size(); q++) {
        double[] point = resolved.get(s).point(q);
        addPoint(
            s, point, resolved.get(s).weight(q), space.basis().jets(simplex.coordinates(point))[0]);
      }
    }
  }

  private void addPoint(int simplex, double[] point, double weight, double[] tests) {
    Jet p = u.at(cell, point);
    Coefficients k = u.coefficients(cell, point, p);
    double residual = weight * k.residual(p);
    if (meanDiffusion.isPresent()) {
      underweighted +=
          Math.abs(residual) * Math.max(0, Spectrum.largestRatio(meanDiffusion.get(), k.a()) - 1);
    }
    space.scatter(load, simplex, residual, tests);
    total += Math.abs(residual);
  }

  /** A simplex's side on the cell's boundary. */
  private final class Side {
    private final SubTriangulation.Side place;
    private final Simplex simplex;
    private final boolean outer;
    private final double[] inward;
    private final double[] normal;
    private final double measure;
    private final double divergence;
    private final double[] target;
    private final double[] near;
    private final double[] conormal;

    Side(SubTriangulation.Side place, boolean outer, MeanOperator.OnFan operator) {
      this.place = place;
      this.outer = outer;
      simplex = space.simplices()[place.simplex()];
      inward = simplex.gradients()[place.opposite()];
      normal = Vectors.times(-Math.signum(simplex.measure()) / Vectors.norm(inward), inward);
      measure = normal.length * Math.abs(simplex.measure()) * Vectors.norm(inward);
      divergence = Vectors.dot(operator.divergence(place.simplex()), normal);
      // A point of a Gauss rule is on no line of symmetry, where the data might be singular.
      target = SimplexRule.of(normal.length, 3).point(0, simplex.corners());
      near = new double[normal.length];
      conormal = new double[normal.length];
    }

    /** Takes what lies beyond the side, and the geometric error in its value. */
    void add(double[] point, double weight, double[][] tests, Jet other, double unknown) {
      Jet own = u.at(cell, point);
      double jump = other.value() - own.value();
      // At one point of a side, g need not be defined.
      if (!Double.isFinite(jump)) {
        return;
      }
      for (int i = 0; i < near.length; i++) {
        near[i] = point[i] + INSIDE * Math.signum(simplex.measure()) * (target[i] - point[i]);
      }
      Coefficients k = u.coefficients(cell, near, own);
      for (int i = 0; i < normal.length; i++) {
        conormal[i] = Vectors.dot(k.a()[i], normal);
      }
      double flux = Vectors.dot(other.gradient(), conormal) - Vectors.dot(own.gradient(), conormal);
      double drift = divergence - Vectors.dot(k.b(), normal);
      for (int a = 0; a < tests.length; a++) {
        double perJump = a == 0 ? -drift : -Vectors.dot(simplex.gradients()[a], conormal);
        space.scatter(
            load, place.simplex(), weight * (jump * perJump + (a == 0 ? flux : 0)), tests[a]);
        if (unknown > 0) {
          space.scatter(geometricLoad, place.simplex(), weight * unknown * perJump, tests[a]);
        }
      }
      total += weight * (Math.abs(flux) + Math.abs(jump * Vectors.dot(inward, conormal)));
      largestJump = Math.max(largestJump, Math.abs(outer ? jump : jump / 2));
    }
  }

  /** Returns the distribution's value on each function of the space. */
  double[] load() {
    return load;
  }

  /** Returns the load of a jump by as much as an unknown geometry may change u on the boundary. */
  double[] geometricLoad() {
    return geometricLoad;
  }

  /** Returns the largest such jump. */
  double geometricError() {
    return geometricError;
  }

  /**
   * Returns the gap from a side to its curve, over the side's size. The error is carried across it
   * unchanged.
   */
  double relativeSagitta() {
    return relativeSagitta;
  }

  /** Returns the integral of |Lp − f|, and the size of the terms on the sides. */
  double total() {
    return total;
  }

  /** Returns the largest distance of p from the mean of the two sides, or from g. */
  double largestJump() {
    return largestJump + unresolvedOnBoundary;
  }

  /**
   * Returns the part of the residual that the mean operator cannot weigh. Across a layer the Green
   * function is in proportion to 1/(n · An), so where A is below its mean a residual counts that
   * much more.
   */
  double underweighted() {
    return underweighted;
  }
}
