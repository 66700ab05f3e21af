package org.example.plate;

import java.util.List;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.tck.FormTck;

/** The kit's own problems are of second order, so a plate supplies two for Δ²u = f. */
class ClampedPlateKitTest extends FormTck {
  @Override
  protected Form form() {
    return new ClampedPlate();
  }

  @Override
  protected List<Integer> orders(int dimension) {
    return dimension == 2 ? List.of(2, 3, 4) : List.of();
  }

  /** u = (x + y/2)^m, which has Δ²u = 24 · 1.25² at m = 4. */
  @Override
  protected Problem polynomialProblem(int dimension, int m) {
    return plate()
        .source(p -> m == 4 ? 37.5 : 0)
        .exact(
            x -> {
              double s = x[0] + x[1] / 2;
              return ridge(Math.pow(s, m), m * Math.pow(s, m - 1), m * (m - 1) * Math.pow(s, m - 2));
            })
        .build();
  }

  /** u = exp(x + y/2). */
  @Override
  protected Problem smoothProblem(int dimension, int m) {
    return plate()
        .source(p -> 1.5625 * Math.exp(p.point()[0] + p.point()[1] / 2))
        .exact(
            x -> {
              double u = Math.exp(x[0] + x[1] / 2);
              return ridge(u, u, u);
            })
        .build();
  }

  private static Problem.Builder plate() {
    return Problem.builder(2).diffusion(p -> new double[2][2]);
  }

  /** Returns the jet of F(x + y/2), from F, F′ and F″. */
  private static Jet ridge(double value, double first, double second) {
    double[][] hessian = {{second, second / 2}, {second / 2, second / 4}};
    return Jet.of(value, new double[] {first, first / 2}, hessian);
  }
}
