package org.c1vem.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.c1vem.core.internal.Fixtures.UNIT_SQUARE;
import static org.c1vem.core.internal.Fixtures.ZERO;
import static org.c1vem.core.internal.Fixtures.conditions;
import static org.c1vem.core.internal.Fixtures.formula;
import static org.c1vem.core.internal.Fixtures.valueAt;
import static org.c1vem.core.internal.constraints.EssentialCondition.clamped;
import static org.c1vem.core.internal.constraints.EssentialCondition.dirichlet;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.Terms;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.assembly.Assembly;
import org.c1vem.core.internal.assembly.FormOperator;
import org.c1vem.core.internal.assembly.WeakForm;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.constraints.EssentialCondition;
import org.c1vem.core.internal.drivers.Jacobian;
import org.c1vem.core.internal.drivers.LinearDriver;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Warnings;
import org.c1vem.support.internal.math.Inertia;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

/** Three kinds of problem that the host does not know, each as a short driver on its layer. */
class LayerTest {
  private static final Operator VALUE = Operator.value();

  private static double squaredWidth(Terms terms) {
    return Inertia.of(terms.space().cell().inertia()).squaredWidth();
  }

  /** The test function τh²Δv − v, with τ = 0.1. */
  private static Operator test(Terms terms) {
    return Operator.laplacian().times(0.1 * squaredWidth(terms)).plus(VALUE.times(-1));
  }

  /**
   * ∂u/∂t = Δu − f with u = cos(3t) exp(x) sin(2y), so that f and the boundary data vary in time.
   */
  private static double heatError(int steps) {
    SmoothFunction shape = formula("exp(x) * sin(2*y)");
    DoubleFunction<SmoothFunction> exact = t -> x -> ZERO.at(x).plus(Math.cos(3 * t), shape.at(x));
    ToDoubleFunction<Site> f =
        at ->
            3 * (Math.sin(3 * at.time()) - Math.cos(3 * at.time())) * shape.at(at.point()).value();
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:30", 4);
    Constraints constraints =
        conditions(space, UNIT_SQUARE).elsewhere(new EssentialCondition(false, exact)).build();
    WeakForm diffusion =
        WeakForm.of(
            terms -> {
              terms.add(Operator.laplacian(), test(terms));
              terms.load(f, test(terms));
              terms.stabilize(0.1 * squaredWidth(terms));
            });
    WeakForm mass =
        WeakForm.of(
            terms -> {
              terms.add(VALUE.times(-1), test(terms));
              terms.stabilize(0.01 * Math.pow(squaredWidth(terms), 2));
            });

    // BDF2: M (3uₙ − 4uₙ₋₁ + uₙ₋₂) / 2Δt + F(tₙ, uₙ) = 0, with one factorisation.
    double dt = 0.5 / steps;
    Assembly assembly = new Assembly(constraints, new Warnings());
    FormOperator step = assembly.operator(diffusion).plus(1.5 / dt, mass);
    double[] before = space.interpolate(exact.apply(-dt));
    double[] u = space.interpolate(exact.apply(0));
    try (Jacobian jacobian = new Jacobian(step, space.config().solver())) {
      for (int n = 1; n <= steps; n++) {
        double[] history = Vectors.minus(Vectors.times(2 / dt, u), Vectors.times(0.5 / dt, before));
        before = u;
        u =
            LinearDriver.solve(
                step.at(n * dt).withLoad(assembly.operator(mass).apply(history)), jacobian);
      }
    }
    return Math.abs(valueAt(space, u, 0.5, 0.5) - Math.cos(1.5) * Math.exp(0.5) * Math.sin(1));
  }

  @Test
  void theHeatEquationHasTheSecondOrderOfBdf2() {
    double coarse = heatError(10);
    double fine = heatError(20);
    assertThat(fine).isLessThan(1e-3);
    assertThat(coarse / fine).isBetween(3.6, 4.4);
  }

  /** Δu = 0 with u = cos(x) exp(y): ∂u/∂n + 2u = 3u on the top, and ∂u/∂n = 0 on the left. */
  @Test
  void aRobinSideMeetsItsClosedForm() {
    SmoothFunction exact = formula("cos(x) * exp(y)");
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:64", 3);
    Constraints constraints =
        conditions(space, UNIT_SQUARE)
            .on("bottom", dirichlet(exact))
            .on("right", dirichlet(exact))
            .build();
    WeakForm form =
        WeakForm.of(
                terms -> {
                  terms.add(Operator.laplacian(), test(terms));
                  terms.stabilize(0.1 * squaredWidth(terms));
                })
            .withSides(
                side -> {
                  if (side.hasLabel("top")) {
                    side.add(side.normalDerivative().plus(VALUE.times(2)), VALUE);
                    side.load(at -> 3 * Math.cos(at.x()) * Math.E, VALUE);
                  } else if (side.hasLabel("left")) {
                    side.add(side.normalDerivative(), VALUE);
                  }
                });

    FormOperator operator = new Assembly(constraints, new Warnings()).operator(form);
    try (Jacobian jacobian = new Jacobian(operator, space.config().solver())) {
      double[] u = LinearDriver.solve(operator, jacobian);
      assertThat(valueAt(space, u, 0, 1)).isCloseTo(Math.E, within(1e-4));
      assertThat(valueAt(space, u, 0.5, 0.5))
          .isCloseTo(Math.cos(0.5) * Math.exp(0.5), within(1e-5));
    }
  }

  /** Δ²u = λu on the clamped unit square has λ₁ = 1294.934 (Bjørstad and Tjøstheim, 1999). */
  @Test
  void aClampedPlateHasItsPublishedFirstEigenvalue() {
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:100", 4);
    Constraints constraints = conditions(space, UNIT_SQUARE).elsewhere(clamped(ZERO)).build();
    Assembly assembly = new Assembly(constraints, new Warnings());
    FormOperator stiffness = assembly.operator(WeakForm.of(Fixtures::addBendingForm));
    FormOperator mass = assembly.operator(WeakForm.of(terms -> terms.add(VALUE, VALUE)));

    // Inverse iteration: K uₙ₊₁ = M uₙ / |uₙ|, so that |uₙ| tends to 1/λ₁.
    double[] u = space.interpolate(x -> Jet.constant(2, 1));
    try (Jacobian jacobian = new Jacobian(stiffness, space.config().solver())) {
      for (int n = 0; n < 8; n++) {
        double[] load = mass.apply(Vectors.times(1 / space.norm(u), u));
        u = LinearDriver.solve(stiffness.withLoad(load), jacobian);
      }
    }
    assertThat(1 / space.norm(u)).isCloseTo(1294.934, withinPercentage(0.05));
  }
}
