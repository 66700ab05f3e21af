package org.c1vem.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnclosureTest {
  private static final double[][] TRIANGLE = {{0, 0}, {1, 0}, {0, 1}};

  private static double roughness(String formula) {
    return new Enclosure(List.of(new Scope(2).parse(formula)), 2)
        .roughness(TRIANGLE, new double[2]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^3 - x*y",
        "sin(2*x)*exp(y)",
        "1/(2+x)",
        "log(1+y)",
        "sgn(x)*sgn(y)",
        "if(x+y < 1, 5, 1)",
        "abs(x+y-1)",
        "if(y == 0.5, 1, 0)",
        "max(x, 2)",
        "atan2(y+2, x+2)",
        "floor(x)"
      })
  void smoothFormulasAndJumpsAlongASideAreNotRough(String formula) {
    assertThat(roughness(formula)).isZero();
  }

  /** Each has a feature of the given height, and a smooth part that does not count. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x + 3*exp(-((x-0.3)^2+(y-0.2)^2)/1e-12); 3",
        "x + if(abs(y-0.4) < 1e-9, 7, 0); 7",
        "y + sin(100*x); 2",
        "tanh(1e4*(x-y)); 2",
        "1/cosh(1e4*(x-0.5)); 1",
        "x^200; 1",
        "floor(3*x); 2"
      })
  void aNarrowFeatureIsBounded(String formula, double height) {
    assertThat(roughness(formula)).isBetween(0.99 * height, 4.01 * height);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/(x-0.3)", "(x^2+y^2)^-0.2", "log(abs(x-y))", "tan(2*x)", "x^-0.25"})
  void aSingularityIsNotBounded(String formula) {
    assertThat(roughness(formula)).isInfinite();
  }

  @Test
  void aFarTailIsNegligible() {
    assertThat(roughness("x + exp(-100*(x-3)^2)")).isLessThan(1e-100);
  }

  @Property(tries = 2000, seed = "1")
  void everyOperationEnclosesItsValues(@ForAll Op op, @ForAll long seed) {
    Assume.that(op != Op.CONSTANT && op != Op.INPUT && op != Op.EQUAL);
    Random random = new Random(seed);
    Range[] ranges =
        new Range
            [op == Op.SELECT
                ? 3
                : Set.of(
                            Op.ADD,
                            Op.SUBTRACT,
                            Op.MULTIPLY,
                            Op.DIVIDE,
                            Op.POW,
                            Op.LESS,
                            Op.MIN,
                            Op.MAX,
                            Op.ATAN2)
                        .contains(op)
                    ? 2
                    : 1];
    double[] point = new double[ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      double low = 2 * random.nextGaussian();
      ranges[i] = new Range(low, low + Math.exp(random.nextGaussian()), 0);
      point[i] = low + random.nextDouble() * ranges[i].width();
    }
    double value = op.apply(point);
    Range range = Range.apply(op, ranges);
    assertThat(Double.isNaN(value) || (range.low() <= value && value <= range.high()))
        .as("%s in %s", value, range)
        .isTrue();
  }
}
