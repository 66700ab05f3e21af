package org.c1vem.core.internal.assembly;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Operator;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Vectors;

/** An operator with constant coefficients and a source, as an equation. */
public final class ConstantCoefficients implements Equation {
  private final double[][] a;
  private final double[] b;
  private final double c;
  private final ToDoubleFunction<Site> f;

  public ConstantCoefficients(Operator operator, ToDoubleFunction<Site> f, int dimension) {
    this.f = f;
    a = new double[dimension][dimension];
    b = new double[dimension];
    c = -operator.coefficient();
    for (int i = 0; i < dimension; i++) {
      b[i] = operator.coefficient(i);
      for (int j = 0; j < dimension; j++) {
        a[i][j] = operator.coefficient(i, j);
      }
    }
  }

  @Override
  public Coefficients at(Site site, Jet u) {
    return Coefficients.of(a, f.applyAsDouble(site)).withLowerOrder(b, c);
  }

  @Override
  public boolean hasLowerOrderTerms() {
    return c != 0 || Vectors.norm(b) != 0;
  }
}
