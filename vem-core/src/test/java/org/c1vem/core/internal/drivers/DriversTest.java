package org.c1vem.core.internal.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The drivers on equations in one unknown, with no mesh. */
class DriversTest {
  private final List<String> warnings = new ArrayList<>();
  private int factorizations;
  private int openFactors;

  /** The equation F(u) = 0 for u = (x, boundary value). */
  private class Scalar implements DiscreteOperator {
    private final ToDoubleFunction<double[]> function;
    private final DoubleUnaryOperator derivative;

    Scalar(ToDoubleFunction<double[]> function, DoubleUnaryOperator derivative) {
      this.function = function;
      this.derivative = derivative;
    }

    @Override
    public int unknownCount() {
      return 1;
    }

    @Override
    public SystemStructure structure() {
      DMatrixSparseCSC pattern = new DMatrixSparseCSC(1, 1, 1);
      pattern.set(0, 0, 0);
      return SystemStructure.builder(pattern).warnings(warnings::add).build();
    }

    @Override
    public double[] lift() {
      return new double[] {0, 1};
    }

    @Override
    public double[] expand(double[] x) {
      return new double[] {x[0], 0};
    }

    @Override
    public double[] constrain(double[] u) {
      return new double[] {u[0], 1};
    }

    @Override
    public double norm(double[] u) {
      return Math.max(Math.abs(u[0]), Math.abs(u[1]));
    }

    @Override
    public double[] residual(double[] u, DMatrixSparseCSC jacobian) {
      if (jacobian != null) {
        jacobian.nz_values[0] += derivative.applyAsDouble(u[0]);
      }
      return new double[] {-function.applyAsDouble(u)};
    }

    @Override
    public double[] firstResidual(DMatrixSparseCSC jacobian) {
      return residual(lift(), jacobian);
    }
  }

  /** Divides, and then spoils the quotient. */
  private Jacobian jacobian(DiscreteOperator operator, DoubleUnaryOperator spoil) {
    return new Jacobian(
        operator,
        new LinearSolver() {
          @Override
          public String name() {
            return "division";
          }

          @Override
          public Analysis analyze(SystemStructure structure) {
            return matrix -> {
              factorizations++;
              openFactors++;
              double pivot = matrix.nz_values[0];
              return new Factorization() {
                @Override
                public double[] solve(double[] b) {
                  return new double[] {spoil.applyAsDouble(b[0] / pivot)};
                }

                @Override
                public void close() {
                  openFactors--;
                }
              };
            };
          }
        });
  }

  private Scalar linear(double b) {
    return new Scalar(u -> 3 * u[0] - b * u[1], x -> 3);
  }

  @Test
  void refinementRemovesASolversErrorWithOneFactorization() {
    try (Jacobian jacobian = jacobian(linear(7), x -> 1.01 * x)) {
      assertThat(LinearDriver.solve(linear(7), jacobian)[0]).isCloseTo(7.0 / 3, within(1e-10));
      assertThat(LinearDriver.solve(linear(-5), jacobian)[0]).isCloseTo(-5.0 / 3, within(1e-10));
    }
    assertThat(factorizations).isOne();
    assertThat(openFactors).isZero();
    assertThat(warnings).isEmpty();
  }

  @Test
  void anErrorThatStaysIsWarnedOfOrRefused() {
    double[] noise = {1e-6};
    DoubleUnaryOperator noisy = x -> x + (noise[0] *= -1);
    DoubleUnaryOperator slow = x -> 0.9 * noisy.applyAsDouble(x);
    LinearDriver.solve(linear(7), jacobian(linear(7), slow));
    assertThat(warnings).singleElement().asString().contains("division", "relative error");
    noise[0] = 1e-2;
    assertThatThrownBy(() -> LinearDriver.solve(linear(7), jacobian(linear(7), slow)))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("The corrections were");
    assertThatThrownBy(() -> LinearDriver.solve(linear(7), jacobian(linear(7), x -> Double.NaN)))
        .hasMessageContaining("1 finite numbers");
  }

  @Test
  void newtonConvergesQuadratically() {
    Scalar square = new Scalar(u -> u[0] * u[0] - 2, x -> 2 * x);
    Iterate u = new Iterate(square, new double[] {1, 99}, 0);
    List<Double> errors = new ArrayList<>();
    try (Jacobian jacobian = jacobian(square, x -> x)) {
      assertThat(
              NewtonDriver.solve(u, jacobian, 20, step -> errors.add(u.dofs()[0] - Math.sqrt(2))))
          .isTrue();
    }
    assertThat(u.dofs()).containsExactly(new double[] {Math.sqrt(2), 1}, within(1e-15));
    assertThat(errors.get(4) / Math.pow(errors.get(3), 2))
        .isCloseTo(1 / Math.sqrt(8), within(1e-3));
    assertThat(factorizations).isEqualTo(u.steps());
    assertThat(openFactors).isZero();
  }

  /** From 0, Newton's method on x³ − 2x + 2 goes back and forth between 0 and 1. */
  @Test
  void aCycleIsNotTakenForConvergence() {
    Scalar cubic = new Scalar(u -> Math.pow(u[0], 3) - 2 * u[0] + 2, x -> 3 * x * x - 2);
    Iterate u = new Iterate(cubic);
    assertThat(NewtonDriver.solve(u, jacobian(cubic, x -> x), 9, step -> {})).isFalse();
    assertThat(u.steps()).isEqualTo(9);
  }

  /** 3x = 6b with b = 1 + kx. */
  private Scalar coupled(double k) {
    return new Scalar(u -> 3 * u[0] - 6 * u[1], x -> 3) {
      @Override
      public Optional<ImplicitLift> implicitLift() {
        return Optional.of(
            new ImplicitLift() {
              @Override
              public double[] at(double[] u) {
                return new double[] {k * u[0]};
              }

              @Override
              public double[] addTo(double[] u, double[] entries) {
                u[1] += entries[0];
                return new double[] {6 * entries[0]};
              }

              @Override
              public String failure(double error) {
                return "no fixed point";
              }
            });
      }
    };
  }

  /** At k = 2 the plain fixed-point iteration would grow fourfold each step. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 2})
  void bothDriversFindAnImplicitLift(double k) {
    double[] expected = {2 / (1 - 2 * k), 1 / (1 - 2 * k)};
    assertThat(LinearDriver.solve(coupled(k), jacobian(coupled(k), x -> x)))
        .containsExactly(expected, within(1e-10));
    Iterate u = new Iterate(coupled(k));
    assertThat(NewtonDriver.solve(u, jacobian(coupled(k), x -> x), 9, step -> {})).isTrue();
    assertThat(u.dofs()).containsExactly(expected, within(1e-10));
  }

  /** At k = ½ the equations say 0 = 6. */
  @Test
  void aLiftWithNoFixedPointIsRefused() {
    assertThatThrownBy(() -> LinearDriver.solve(coupled(0.5), jacobian(coupled(0.5), x -> x)))
        .hasMessage("no fixed point");
  }
}
