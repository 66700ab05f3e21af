package org.c1vem.api.problem;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;

class PoliciesTest {
  private static final Site SITE = Site.of(0, 0.25, 0.5);
  private static final Jet ZERO = Jet.constant(2, 0);
  private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

  /** With A = I and u = 0, the quantity optimised is −f. */
  private static double maximum(double[] lower, double[] upper, ToDoubleFunction<double[]> gain) {
    Policy policy =
        Policies.sup(lower, upper, site -> c -> Coefficients.of(IDENTITY, -gain.applyAsDouble(c)));
    Coefficients best = policy.optimal(SITE, ZERO, 0);
    assertThat(gain.applyAsDouble(best.control())).isEqualTo(-best.f());
    return -best.f();
  }

  @Test
  void weighsTheResidualByTheScaling() {
    // The bare residuals are 1 and 4, and γ is 1 and 1/10.
    Policies.Family family =
        site -> c -> Coefficients.of(new double[][] {{c[0], 0}, {0, c[0]}}, -c[1]);
    List<double[]> controls = List.of(new double[] {10, 4}, new double[] {1, 1});
    assertThat(Policies.sup(controls, family).optimal(SITE, ZERO, 0).control())
        .containsExactly(1, 1);
    assertThat(Policies.inf(controls, family).optimal(SITE, ZERO, 0).control())
        .containsExactly(10, 4);
    assertThat(Policies.inf(controls, family).samples(SITE)).hasSize(2);
  }

  @Test
  void findsTheGlobalMaximumOfAnAngle() {
    double[] lower = {0};
    double[] upper = {2 * PI};
    for (double shift = -0.2; shift < 6.5; shift += 0.013) {
      double s = shift;
      assertThat(maximum(lower, upper, c -> Math.cos(5 * (c[0] - s)) + 0.01 * Math.cos(c[0] - s)))
          .isCloseTo(1.01, within(1e-14));
      assertThat(maximum(lower, upper, c -> -Math.abs(Math.sin((c[0] - s) / 2))))
          .isCloseTo(0, within(1e-8));
    }
  }

  @Test
  void reachesRoundOffInsideOnSidesAndAtCorners() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double[] p = random.doubles(3, -1, 1).toArray();
      double size = Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
      // A vector of length at most 1, in polar coordinates, against p and at a quadratic price.
      double price = Math.pow(10, 3 * random.nextDouble() - 1);
      double radius = Math.min(1, size / (2 * price));
      ToDoubleFunction<double[]> steering =
          c -> {
            double level = p[0] * Math.cos(c[2]) + p[1] * Math.sin(c[2]);
            return c[0] * (level * Math.sin(c[1]) + p[2] * Math.cos(c[1]) - price * c[0]);
          };
      assertThat(maximum(new double[3], new double[] {1, PI, 2 * PI}, steering))
          .as("trial %d", trial)
          .isCloseTo(radius * (size - price * radius), within(1e-12));
      assertThat(
              maximum(new double[] {-1, -1}, new double[] {1, 1}, c -> p[0] * c[0] + p[1] * c[1]))
          .isEqualTo(Math.abs(p[0]) + Math.abs(p[1]));
      ToDoubleFunction<double[]> valley =
          c -> -Math.pow(c[0] - p[0], 2) - 100 * Math.pow(c[1] - c[0] * c[0], 2);
      assertThat(maximum(new double[] {-1, -1}, new double[] {1, 1}, valley))
          .isCloseTo(0, within(1e-11));
    }
  }

  @Test
  void refusesABadControlThatWouldLose() {
    List<double[]> controls = List.of(new double[] {1}, new double[] {-1});
    for (Policies.Family family :
        List.<Policies.Family>of(
            site -> c -> Coefficients.of(IDENTITY, Math.sqrt(c[0])),
            site -> c -> Coefficients.of(new double[][] {{1, 0}, {0, c[0]}}, -c[0]),
            site -> c -> Coefficients.of(new double[][] {{c[0], 0}, {0, c[0]}}, -1),
            site -> c -> Coefficients.of(new double[][] {{9, 1}, {c[0], 9}}, -c[0]),
            site -> c -> Coefficients.of(IDENTITY, 0).withLowerOrder(new double[2], c[0]))) {
      assertThatThrownBy(() -> Policies.sup(controls, family).optimal(SITE, ZERO, 0))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("(0.25, 0.5)", "control (-1)");
    }
  }

  @Test
  void refusesAnEmptySetOfControls() {
    Policies.Family family = site -> c -> Coefficients.of(IDENTITY, 0);
    assertThatThrownBy(() -> Policies.sup(List.of(), family)).hasMessageContaining("empty");
    assertThatThrownBy(() -> Policies.inf(new double[] {1}, new double[] {0}, family))
        .hasMessageContaining("empty");
  }
}
