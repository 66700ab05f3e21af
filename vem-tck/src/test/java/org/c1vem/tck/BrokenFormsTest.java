package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.c1vem.tck.BrokenPluginsTest.failure;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.form.Terms;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.tck.BuiltInPluginsTest.Forms;
import org.junit.jupiter.api.Test;

/** Each fault of a form fails the property that names it. */
class BrokenFormsTest {
  record Broken(UnaryOperator<PosedForm> change) implements Form, Faults.Broken {
    @Override
    public PosedForm pose(Request request) {
      return change.apply(Faults.builtIn(Form.class, "cordes").pose(request));
    }
  }

  private static Broken adding(Consumer<Terms> more) {
    return new Broken(
        right ->
            terms -> {
              right.addTerms(terms);
              more.accept(terms);
            });
  }

  @Test
  void aTermTooMany() {
    Broken form = adding(terms -> terms.add(Operator.value().times(1e-3), Operator.value()));
    assertThat(failure(Forms.class, "patchTest", form)).contains("'broken': patch test fails");
  }

  @Test
  void aStabilizationOfTheWrongSign() {
    assertThat(failure(Forms.class, "discreteCoercivity", adding(terms -> terms.stabilize(-2))))
        .contains("discrete coercivity fails");
  }

  @Test
  void aStabilizationThatLocks() {
    Broken form = adding(terms -> terms.stabilize(Math.pow(terms.space().cell().diameter(), -6)));
    assertThat(failure(Forms.class, "convergenceRate", form)).contains("convergence rate fails");
  }

  @Test
  void anEstimateWithAPowerOfH() {
    Broken form =
        new Broken(
            right ->
                new PosedForm() {
                  @Override
                  public void addTerms(Terms terms) {
                    right.addTerms(terms);
                  }

                  @Override
                  public double squaredEstimate(Residuals residuals) {
                    return right.squaredEstimate(residuals) / residuals.space().cell().measure();
                  }
                });
    assertThat(failure(Forms.class, "estimateFollowsTheError", form)).contains("squaredEstimate()");
  }

  @Test
  void aFactorThatIsKeptBetweenCalls() {
    double[] factor = {0};
    assertThat(failure(Forms.class, "threadSafety", adding(terms -> terms.stabilize(factor[0]++))))
        .contains("addTerms() gives other terms");
  }

  @Test
  void coefficientsOfAnotherDimension() {
    Broken form =
        adding(
            terms ->
                terms.add((site, u) -> Coefficients.of(new double[1][1], 0), Operator.value()));
    assertThat(failure(Forms.class, "patchTest", form))
        .contains("Equation.at() must return a 2 by 2");
  }
}
