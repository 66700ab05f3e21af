package org.c1vem.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static Jet at(String text, double... point) {
    return new CompiledFormula(text).at(point);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -9
          -x**2; -9
          2^x^2; 512
          y^-1; -0.5
          y^3 + y^-2; -7.75
          2*-y; 4
          x - y - 1; 4
          12/x/y; -2
          1.5e1 + .5 + 2. + 1E-1; 17.6
          SIN(Pi/2) + Log(E) + X; 5
          x − 1; 2
          0 < x < 2; 0
          y < 0 <= x; 1
          (x >= 3) + (x > 3) + (x == 3) + (x != 3); 2
          x > 0 and not y > 0; 1
          x < 0 or y > 0; 0
          min(x, y, 0) + max(x, y, 7); 5
          mod(y, x) + floor(y/x) + ceil(x/2); 2
          hypot(x, 4) + pow(y, 2) + log10(1000) + log2(8) + cbrt(4*y); 13
          sgn(0*y) + sgn(y) + abs(y); 2
          if(y > 0, log(y), 5); 5
          erf(x/3); 0.8427007929497149
          asinh(sinh(y)) + acosh(cosh(x)) + atanh(tanh(x/3)); 2
          """)
  void followsTheGrammar(String text, double value) {
    assertThat(at(text, 3, -2).value()).isCloseTo(value, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(t)",
        "cos(t)",
        "tan(t)",
        "asin(t)",
        "acos(t)",
        "atan(t)",
        "sinh(t)",
        "cosh(t)",
        "tanh(t)",
        "asinh(t)",
        "acosh(1+t)",
        "atanh(t)",
        "exp(t)",
        "log(t)",
        "sqrt(t)",
        "cbrt(-t)",
        "erf(t)",
        "abs(-t)",
        "t^x",
        "2^t",
        "(-t)^5",
        "t^-3",
        "t^1.6",
        "x/t",
        "atan2(t, y-1)",
        "min(t, y*y)",
        "max(t, y*y)",
        "mod(9*t, y)",
        "if(x < y, t*t, 0)"
      })
  void hasTheDerivativesOfItsValues(String pattern) {
    CompiledFormula u = new CompiledFormula(pattern.replaceAll("\\bt\\b", "(x*y + z^2*x + 0.2)"));
    double[] x = {0.3, 0.7, 0.45};
    double h = 1e-6;
    Jet jet = u.at(x);
    for (int i = 0; i < 3; i++) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      ahead[i] += h;
      behind[i] -= h;
      assertThat(jet.gradient()[i])
          .isCloseTo((u.at(ahead).value() - u.at(behind).value()) / (2 * h), within(1e-6));
      for (int j = 0; j < 3; j++) {
        double change = u.at(ahead).gradient()[j] - u.at(behind).gradient()[j];
        assertThat(jet.hessian()[i][j]).isCloseTo(change / (2 * h), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          abs(x); 0; 1; 0
          sqrt(x^2); 0; 1; 0
          x*abs(x); 0; 0; 2
          x^2; 0; 0; 2
          x^1 + x^0; 1; 1; 0
          max(x, 0)^2; 0; 0; 2
          max(0, x)^2; 0; 0; 2
          min(0, x); 0; 0; 0
          min(x, 0); 0; 0; 0
          if(x > 0, sqrt(x), x^2); 0; 0; 2
          if(x >= 0, 3*x, log(-1 - y^2)); 0; 3; 0
          sqrt(-x)^5; 0; 0; 0
          sqrt(x^2 + y^2)^2; 0; 0; 2
          exp(-1/(x^2 + y^2)); 0; 0; 0
          """)
  void takesTheSideOfSgnAtTheOrigin(String text, double value, double slope, double curvature) {
    for (double zero : new double[] {0.0, -0.0}) {
      Jet jet = at(text, zero, 0);
      assertThat(new double[] {jet.value(), jet.gradient()[0], jet.hessian()[0][0]})
          .containsExactly(new double[] {value, slope, curvature}, within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x^2+y^2)^0.8",
        "sqrt(x^2+y^2)^1.6",
        "hypot(x, y)^1.01",
        "x*sqrt(x*x+y*y)^0.5",
        "(x^2+y^2)*log(x^2+y^2)",
        "(abs(x)+abs(y))^1.5",
        "hypot(x, y)^1.5*sin(1.5*atan2(y, x))"
      })
  void hasGradientZeroAtAMildSingularity(String text) {
    Jet jet = at(text, 0, 0);
    assertThat(jet.value()).isZero();
    assertThat(jet.gradient()).containsExactly(new double[2], within(0.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x^2+y^2)^0.3",
        "sqrt(x^2+y^2)^0.99",
        "sqrt(x^2+y^2)",
        "sqrt(x)",
        "x*log(x)",
        "(x*y)^0.3",
        "x*y/(x^2+y^2)"
      })
  void inventsNoGradientWhereThereIsNone(String text) {
    assertThat(Double.isFinite(at(text, 0, 0).gradient()[0])).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0*log(x)",
        "sgn(log(x))",
        "log(x) < 1",
        "if(log(x), 1, 2)",
        "max(log(x), 1)",
        "x^0.5",
        "(x-x)/(x-x)",
        "(x+1)*y/((x+1)^2+y^2)"
      })
  void passesAnUndefinedValueOn(String text) {
    assertThat(at(text, -1, 0).value()).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 + sni(x) | column 5 | did you mean 'sin'
          2x | column 2 | expected an operator
          (x + 1 | column 7 | the formula ends
          x * * 2 | column 5 | found '*'
          0,5 | column 2 | decimal mark
          x(1) | column 1 | not a function
          1 + py | column 5 | unknown name 'py'
          sin x | column 1 | parentheses
          atan2(x) | column 1 | takes 2 arguments, not 1
          x = 1 | column 3 | equality is ==
          1e999 | column 1 | too large
          x° | column 2 | U+00B0
          """)
  void showsTheColumnOfAnError(String text, String column, String cause) {
    assertThatThrownBy(() -> new CompiledFormula(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(column + " ", cause);
  }

  @Test
  void refusesWhatPassesItsLimits() {
    for (String prefix : new String[] {"(", "-", "x^", "sin(", " x+x+x+x+x+"}) {
      assertThatThrownBy(() -> new CompiledFormula(prefix.repeat(5000) + "x"))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("limit");
    }
    assertThatThrownBy(() -> at("x + z", 1, 2)).hasMessageContaining("uses z");
  }

  @Test
  void compilesALongSum() {
    int n = 1500;
    String text =
        IntStream.rangeClosed(1, n)
            .mapToObj(k -> "(x+" + k + "*y)^2")
            .collect(Collectors.joining("+"));
    Jet jet = at(text, 0, 1);
    double squares = n * (n + 1.0) * (2 * n + 1) / 6;
    assertThat(jet.value()).isEqualTo(squares);
    assertThat(jet.hessian())
        .isDeepEqualTo(new double[][] {{2 * n, n * (n + 1)}, {n * (n + 1), 2 * squares}});
  }
}
