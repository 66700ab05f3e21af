package org.example.plate;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Site;

/** Δ²u = f with u = g and no bending moment on the boundary: ∫ ∇²u : ∇²v = ∫ f v. */
public class SupportedPlate implements Form {
  @Override
  public String name() {
    return "supported-plate";
  }

  @Override
  public PosedForm pose(Request request) {
    int dimension = request.problem().dimension();
    ToDoubleFunction<Site> f = request.source();
    return terms -> {
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j < dimension; j++) {
          terms.add(Operator.derivative(i, j), Operator.derivative(i, j));
        }
      }
      terms.load(f, Operator.value());
      terms.stabilize(1);
    };
  }
}
