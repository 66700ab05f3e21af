package org.c1vem.core.internal.numbering;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Taylor polynomials and means of jets. */
public final class Jets {
  private Jets() {}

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

  /**
   * Returns a jet of some data at x, if its value and gradient are finite.
   *
   * @param gradient says in the message which gradient must be
   */
  public static Jet requireFinite(Jet jet, double[] x, String what, String gradient) {
    if (!Double.isFinite(jet.value())
        || jet.gradient().length != x.length
        || !Vectors.isFinite(jet.gradient())) {
      throw new InvalidInputException(
          Messages.format(
              "%s must be finite, with a finite %s, but at %s it is %s with gradient %s",
              what, gradient, x, jet.value(), jet.gradient()));
    }
    return jet;
  }

  public static Jet mean(List<Jet> jets) {
    Jet sum = Jet.constant(jets.get(0).gradient().length, 0);
    for (Jet jet : jets) {
      sum = sum.plus(1.0 / jets.size(), jet);
    }
    return sum;
  }
}
