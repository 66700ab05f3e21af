package org.c1vem.support.internal.optimization;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.c1vem.support.internal.text.Refusal;

/** The admissible controls of a Hamilton–Jacobi–Bellman equation, as vectors of parameters. */
public interface ControlSet {
  /**
   * Returns a control at which the objective is largest, or else one at which it is not finite.
   * Neither the objective nor the caller may change a control.
   */
  double[] maximize(ToDoubleFunction<double[]> objective);

  /** Returns this set, with a search that also starts from the best controls known near a point. */
  default ControlSet near(StartingPoints known, double[] point) {
    return this;
  }

  /** Returns a spread of controls that includes the extreme ones. */
  List<double[]> samples();

  static ControlSet finite(List<double[]> controls, Refusal refusal) {
    if (controls.isEmpty()) {
      throw refusal.of("the list of controls is empty");
    }
    List<double[]> copy = controls.stream().map(double[]::clone).toList();
    for (double[] control : copy) {
      if (control.length != copy.get(0).length || !Vectors.isFinite(control)) {
        throw refusal.of(
            "the control "
                + Messages.point(control)
                + " must have finite parameters, as many as the others");
      }
    }
    return new Finite(copy);
  }

  /** A list, of which the first among equals wins. */
  record Finite(List<double[]> samples) implements ControlSet {
    @Override
    public double[] maximize(ToDoubleFunction<double[]> objective) {
      double[] best = samples.get(0);
      double largest = Double.NEGATIVE_INFINITY;
      for (double[] control : samples) {
        double value = objective.applyAsDouble(control);
        if (!Double.isFinite(value)) {
          return control;
        }
        if (value > largest) {
          largest = value;
          best = control;
        }
      }
      return best;
    }
  }
}
