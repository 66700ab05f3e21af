package org.c1vem.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PastedFormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          cos(π) + cos(𝜋*𝑦)               # 0
          −x² + y³                        # -17
          x⁻¹ * 3¹⁰                       # 19683
          2^y² + (x + y)²                 # 17
          sin²(x) + cos(x)²               # 1
          2·x × y ⋅ 2 ÷ 4                 # -6
          x – y — 1                       # 4
          1.5×10⁻¹ + 5e−2                 # 0.2
          x\u00a0+\u202fy\u200b+\u20091   # 2
          ½·x + √(x + 1) + √4*x           # 9.5
          |y| + ||y| - x|*|x*|y||         # 8
          [x + 1]² + 2^{y}                # 16.25
          (y ≤ x) + (y ≥ x) + (x ≠ y)     # 2
          x₁ + 10*x₂ + 100*x₃             # 483
          x[0] + 10*x[1] + 100*x[ 2 ]     # 483
          x[:, 1]**2 + x[..., 0]          # 7
          np.cos(math.pi) + numpy.e**0    # 0
          np.power(y, 2) + np.maximum(x, y) + np.arctan2(0, x) # 7
          np.where((x > 0) & ~(y > 0), 1, 2) # 1
          (x < 0) | (y < 0)               # 1
          std::cos(DOLFIN_PI) + fabs(y)   # 1
          x[0] < 1 ? 7 : x[1] < 0 ? 8 : 9 # 8
          ufl.conditional(ufl.lt(x[0], 1), 7, 8) # 8
          x.^2.*y./2 + 1./y + 2.^y;       # -9.25
          -x.^-1 .* 3 + (x ~= 3)          # -1
          """)
  void readsWhatOthersWrite(String text, double value) {
    assertThat(new CompiledFormula(text).at(new double[] {3, -2, 5}).value())
        .isCloseTo(value, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          π²·np.sin(𝑥[0]) + sni(x) # 19 # did you mean 'sin'
          2π                       # 2  # a product needs its *
          sin(πx)                  # 6  # a product needs its *
          2|x| + 1                 # 2  # two conditions
          x.^2.^3                  # 6  # parentheses
          sin⁻¹(x)                 # 1  # inverse
          x²⁻                      # 2  # whole number
          y + x[3]                 # 5  # no such coordinate
          x[0.5]                   # 1  # no such coordinate
          1½                       # 2  # an operator
          np.sinc(x)               # 4  # unknown function
          """)
  void refusesWhatIsAmbiguousAtItsColumn(String text, int column, String cause) {
    assertThatThrownBy(() -> new CompiledFormula(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("column " + column + " ", cause, text)
        .hasMessageEndingWith("\n" + " ".repeat(column + 1) + "^");
  }

  @Test
  void leavesForeignNamesFreeToDefine() {
    Scope scope = new Scope(2);
    for (String name : List.of("power", "np", "lt", "lambda")) {
      scope.define(name, scope.graph().constant(2));
    }
    assertThat(scope.parse("np.power(power, 3) + np*lt + λ").value()).isEqualTo(14);
  }

  @Test
  void readsOrRefusesAnySequenceOfTokens() {
    String[] tokens =
        "x y 2 . ² ⁻ π √ | ( ) [ ] ? : .^ ^ * np. sin ½ ₂ ~ & 𝑥 \ud835 , lt".split(" ");
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(6), 0, tokens.length).forEach(i -> text.append(tokens[i]));
      try {
        new Scope(2).parse(text.toString());
        read++;
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageStartingWith("column ");
      }
    }
    assertThat(read).isPositive();
    for (String prefix : List.of("x?1:", "x?", "|", "√(", "~", "[")) {
      assertThatThrownBy(() -> new Scope(2).parse(prefix.repeat(5000) + "x"))
          .hasMessageContaining("limit");
    }
  }
}
