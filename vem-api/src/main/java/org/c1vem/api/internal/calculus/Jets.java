package org.c1vem.api.internal.calculus;

import java.util.List;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;

/** Sums and compositions of jets. */
public final class Jets {
  private Jets() {}

  /** Returns a + factor · b. */
  public static Jet plus(Jet a, double factor, Jet b) {
    double[] gradient = a.gradient().clone();
    double[][] hessian = Vectors.copy(a.hessian());
    Vectors.addScaled(gradient, factor, b.gradient());
    for (int i = 0; i < hessian.length; i++) {
      Vectors.addScaled(hessian[i], factor, b.hessian()[i]);
    }
    return Jet.of(a.value() + factor * b.value(), gradient, hessian);
  }

  /** Returns the quadratic that has a jet at a point. Its jets share their Hessian. */
  public static SmoothFunction quadratic(double[] origin, Jet jet) {
    return point -> {
      double[] gradient = new double[origin.length];
      double value = jet.value();
      for (int i = 0; i < gradient.length; i++) {
        double change = 0;
        for (int j = 0; j < gradient.length; j++) {
          change += jet.hessian()[i][j] * (point[j] - origin[j]);
        }
        gradient[i] = jet.gradient()[i] + change;
        value += (jet.gradient()[i] + change / 2) * (point[i] - origin[i]);
      }
      return Jet.of(value, gradient, jet.hessian());
    };
  }

  public static Jet mean(List<Jet> jets) {
    Jet sum = Jet.constant(jets.get(0).gradient().length, 0);
    for (Jet jet : jets) {
      sum = plus(sum, 1.0 / jets.size(), jet);
    }
    return sum;
  }

  /** Returns the jet of F(a, b), given F's own there. Here 0 · ∞ is 0. */
  public static Jet compose(Jet outer, Jet... operands) {
    int d = operands[0].gradient().length;
    double[] gradient = new double[d];
    double[][] hessian = new double[d][d];
    for (int a = 0; a < operands.length; a++) {
      for (int i = 0; i < d; i++) {
        gradient[i] += product(operands[a].gradient()[i], outer.gradient()[a]);
        for (int j = 0; j < d; j++) {
          hessian[i][j] += product(operands[a].hessian()[i][j], outer.gradient()[a]);
          for (int b = 0; b < operands.length; b++) {
            hessian[i][j] +=
                product(
                    operands[a].gradient()[i] * operands[b].gradient()[j], outer.hessian()[a][b]);
          }
        }
      }
    }
    return Jet.of(outer.value(), gradient, hessian);
  }

  private static double product(double inner, double outer) {
    return inner == 0 || outer == 0 ? 0 : inner * outer;
  }
}
