package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Problem;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The host on forms other than the built-in ones. */
class FormTest {
  private record Stated(boolean fixesNormalDerivative, Function<Request, PosedForm> posing)
      implements Form {
    @Override
    public String name() {
      return "stated";
    }

    @Override
    public PosedForm pose(Request request) {
      return posing.apply(request);
    }
  }

  /** Δ²u − Δu + u, which has terms of every order. */
  private static final Form CLAMPED =
      new Stated(
          true,
          request ->
              terms -> {
                for (int i = 0; i < request.problem().dimension(); i++) {
                  terms.add(Operator.derivative(i), Operator.derivative(i));
                  for (int j = 0; j < request.problem().dimension(); j++) {
                    terms.add(Operator.derivative(i, j), Operator.derivative(i, j));
                  }
                }
                terms.stabilize(1);
                terms.add(Operator.value(), Operator.value());
                terms.load(request.source(), Operator.value());
              });

  /** For u = eˣ cos y, which is harmonic, f = u. */
  @ParameterizedTest
  @CsvSource({"2, 2, 8", "2, 4, 4", "3, 2, 4", "3, 3, 3"})
  void aClampedFormConvergesAtTheFullRate(int d, int m, int n) {
    Problem problem =
        Cases.withSolution(
            Cases.rough(d).source(p -> Math.exp(p.x()) * Math.cos(p.y())), "exp(x)*cos(y)");
    Scheme scheme = Scheme.builder().order(m).form(CLAMPED).build();
    Solution coarse = scheme.solve(problem, Cases.turned(Cases.mesh(d, "grid:" + n)));
    Solution fine = scheme.solve(problem, Cases.turned(Cases.mesh(d, "grid:" + 2 * n)));
    assertThat(Cases.rate(coarse, fine)).isCloseTo(m - 1, within(0.15));
    assertThat(fine.mu()).isNaN();
    assertThat(fine.settings()).containsEntry("form", "stated");
  }

  @Test
  void theMatrixOfASymmetricFormIsSymmetric() {
    DMatrixSparseCSC matrix =
        Scheme.builder()
            .order(3)
            .form(CLAMPED)
            .build()
            .discretize(Cases.torsion(2), Cases.mesh(2, "voronoi:12"))
            .matrix();
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(matrix.get(i, j))
            .isCloseTo(
                matrix.get(j, i), within(1e-12 * matrix.get(i, i) + 1e-12 * matrix.get(j, j)));
      }
    }
  }

  @Test
  void aFormThatAsksForTheSourceRefusesControls() {
    assertThatThrownBy(
            () ->
                Scheme.builder()
                    .form(CLAMPED)
                    .build()
                    .solve(Cases.file("hjb1"), Cases.mesh(2, "grid:2")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("linear problems only");
  }
}
