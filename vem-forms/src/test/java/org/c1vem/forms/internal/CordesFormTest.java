package org.c1vem.forms.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.junit.jupiter.api.Test;

class CordesFormTest {
  private static Problem.Builder diffusion(double[]... a) {
    return Problem.builder(2).diffusion(site -> a);
  }

  /** The paper's example 1 has γ = 2/5 and μ² = 2/5. */
  @Test
  void scalesTheEquationByGamma() {
    PosedForm form = new CordesForm().pose(OneCell.of(diffusion(new double[][] {{2, 1}, {1, 2}})));
    Equation equation = form.equation().orElseThrow();
    Coefficients k = equation.at(Site.of(0, 0.5, 0.5), Jet.constant(2, 0));
    assertThat(k.a()[0]).containsExactly(new double[] {0.8, 0.4}, within(1e-15));
    assertThat(k.f()).isCloseTo(1.2, within(1e-15));
    assertThat(equation.mu(k)).isCloseTo(Math.sqrt(0.4), within(1e-15));
    assertThat(form.quadratureDegree(2)).isEqualTo(1);
  }

  /** For Δu − cu, λ = c gives μ = 0. */
  @Test
  void choosesTheBestLambda() {
    PosedForm form =
        new CordesForm()
            .pose(OneCell.of(diffusion(new double[][] {{1, 0}, {0, 1}}).discount(p -> 5)));
    assertThat(form.equation().orElseThrow().lambda()).isCloseTo(5, within(1e-4));
    assertThat(form.quadratureDegree(2)).isEqualTo(4);
  }

  @Test
  void takesADomainThatIsNotConvexOnlyWhenAllowed() {
    OneCell request = OneCell.of(diffusion(new double[][] {{1, 0}, {0, 1}}));
    assertThatThrownBy(() -> new CordesForm().pose(request.notConvex(false)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("square", "dent", "convex");
    new CordesForm().pose(request.notConvex(true));
    assertThat(request.warnings()).singleElement().asString().contains("dent", "H²");
  }
}
