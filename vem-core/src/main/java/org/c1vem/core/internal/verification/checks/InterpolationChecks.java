package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.space.PluginContracts;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;

/** What the interpolation must do, on a cell taken as a whole domain and as part of one. */
public final class InterpolationChecks {
  /** One of the cell's entities, with the cell's facets that contain it. */
  private record Request(
      Polytope entity, DofLayout layout, int order, List<Polytope> sides, boolean onBoundary)
      implements Interpolation.Request {}

  private final Configuration config;
  private final Polytope cell;
  private final Tolerance tolerance;

  public InterpolationChecks(Configuration config, Polytope cell) {
    this.config = config;
    this.cell = cell;
    tolerance = Tolerance.of(cell);
  }

  /** A polynomial of degree m keeps its degrees of freedom. */
  public CheckResult consistency() {
    return everywhere(request -> keeps(request, 0).and(keeps(request, 1)));
  }

  private CheckResult keeps(Request request, int index) {
    RidgeFunction v = RidgeFunction.oblique(cell, index, config.order() - index);
    QuadratureRule rule = request.entity.exactRule(3 * config.order());
    double[] exact = config.layout().dofsOf(v, request.entity, rule);
    return same(request, "misses a polynomial of degree " + v.degree(), dofs(v, request), exact);
  }

  /**
   * I(u − 3v) = Iu − 3Iv, for functions that the cell resolves. An interpolation may treat others
   * as singular.
   */
  public CheckResult linearity() {
    SmoothFunction u = exponential(0, 1);
    SmoothFunction v = exponential(1, -0.4);
    return everywhere(
        request ->
            same(
                request,
                "of u − 3v differs from that of u minus 3 times that of v",
                dofs(x -> u.at(x).plus(-3, v.at(x)), request),
                Vectors.minus(dofs(u, request), Vectors.times(3, dofs(v, request)))));
  }

  /** A function that is 0 on a side of the boundary, and on its neighbours, stays so. */
  public CheckResult boundaryValues() {
    return everywhere(request -> request.onBoundary ? keepsZero(request) : CheckResult.NONE);
  }

  private CheckResult keepsZero(Request request) {
    double[] dofs = dofs(x -> vanishing(request.sides, x), request);
    int[] derivatives = derivatives(request);
    Arrays.setAll(dofs, i -> derivatives[i] == 0 ? dofs[i] : 0);
    String what = "gives values to a function that is 0 on the boundary, so it is off";
    return same(request, what, dofs, new double[dofs.length]);
  }

  /** Returns the order of the derivative in each of an entity's degrees of freedom. */
  private int[] derivatives(Request request) {
    return config.layout().groups(request.entity.dimension()).stream()
        .flatMapToInt(group -> IntStream.generate(group::derivatives).limit(group.size()))
        .toArray();
  }

  /** Returns a call of the plugin on the first entity of each dimension. */
  Map<String, Supplier<DMatrixRMaj>> calls() {
    Map<String, Supplier<DMatrixRMaj>> calls = new LinkedHashMap<>();
    for (int k = 0; k <= cell.dimension(); k++) {
      if (config.layout().count(k) > 0) {
        Request request = request(k, 0, false);
        RidgeFunction v = RidgeFunction.oblique(cell, 0, config.order() + 1 + k);
        calls.put(
            "dofs() in dimension " + k,
            () -> {
              double[] dofs = config.interpolation().dofs(v, request);
              return DMatrixRMaj.wrap(dofs.length, 1, dofs);
            });
      }
    }
    return calls;
  }

  private CheckResult everywhere(Function<Request, CheckResult> check) {
    CheckResult worst = CheckResult.NONE;
    for (int k = 0; k <= cell.dimension(); k++) {
      int count = config.layout().count(k) == 0 ? 0 : cell.count(k);
      for (int e : Spread.of(count, 8).toArray()) {
        worst = worst.and(check.apply(request(k, e, false)));
        if (k < cell.dimension()) {
          worst = worst.and(check.apply(request(k, e, true)));
        }
      }
    }
    return worst;
  }

  private Request request(int k, int entity, boolean onBoundary) {
    List<Polytope> sides =
        IntStream.range(0, k == cell.dimension() ? 0 : cell.facets().size())
            .filter(f -> IntStream.of(cell.facetEntities(f, k)).anyMatch(e -> e == entity))
            .mapToObj(cell.facets()::get)
            .toList();
    return new Request(
        cell.entities(k).get(entity), config.layout(), config.order(), sides, onBoundary);
  }

  private double[] dofs(SmoothFunction v, Request request) {
    String method = "the interpolation's dofs()";
    double[] dofs = PluginContracts.call(method, () -> config.interpolation().dofs(v, request));
    int count = config.layout().count(request.entity.dimension());
    if (dofs.length != count) {
      throw new ComputationException(method + " has " + dofs.length + " entries, not " + count);
    }
    return dofs.clone();
  }

  /**
   * The functions have size 1, and by Markov's inequality each derivative can cost m² over the
   * cell's width. The factor 100 is free; the default interpolation uses under 10⁻⁵ of the limit.
   */
  private CheckResult same(Request request, String what, double[] actual, double[] expected) {
    double slope = config.order() * config.order() / Tolerance.width(cell);
    double defect = 0;
    int[] derivatives = derivatives(request);
    for (int i = 0; i < derivatives.length; i++) {
      defect =
          Math.max(defect, Math.abs(actual[i] - expected[i]) / Math.pow(slope, derivatives[i]));
    }
    String where = request.onBoundary ? "on the boundary" : "inside";
    String text =
        "%s, near %s, the interpolation's dofs() %s by"
            .formatted(where, Messages.point(request.entity.centroid()), what);
    return tolerance.small(text, defect, 100 * config.order() * config.order());
  }

  private SmoothFunction exponential(int index, double factor) {
    RidgeFunction along = RidgeFunction.oblique(cell, index, 1);
    return x -> {
      double value = factor * Math.exp(along.argument(x) / 2);
      return RidgeFunction.jet(along.slope(), value, value / 2, value / 4);
    };
  }

  /** Returns the jet of a polynomial times the distances to the sides' planes. */
  private Jet vanishing(List<Polytope> sides, double[] x) {
    Jet u = RidgeFunction.oblique(cell, 0, config.order() + 1).at(x);
    for (Polytope side : sides) {
      double[] n = Vectors.times(1 / cell.diameter(), side.normal(0));
      double height = Vectors.dot(n, Vectors.minus(x, side.vertex(0)));
      double[][] hessian = new double[x.length][];
      for (int i = 0; i < x.length; i++) {
        hessian[i] = Vectors.times(height, u.hessian()[i]);
        Vectors.addScaled(hessian[i], n[i], u.gradient());
        Vectors.addScaled(hessian[i], u.gradient()[i], n);
      }
      double[] gradient =
          Vectors.plus(Vectors.times(height, u.gradient()), Vectors.times(u.value(), n));
      u = Jet.of(height * u.value(), gradient, hessian);
    }
    return u;
  }
}
