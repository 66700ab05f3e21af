package org.c1vem.problems.internal.file;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Site;
import org.c1vem.formula.internal.Enclosure;

/** The bounds of some of a file's formulas, over a few of its controls. */
record FormulaBounds(Variables variables, Enclosure enclosure, List<double[]> controls)
    implements Bounds {

  FormulaBounds(Variables variables, List<Entry> entries, List<double[]> controls) {
    this(variables, new Enclosure(variables.formulas(entries), variables.dimension), controls);
  }

  /** For formulas that depend on no control. */
  FormulaBounds(Variables variables, List<Entry> entries) {
    this(variables, entries, List.<double[]>of(new double[0]));
  }

  @Override
  public boolean isConstant() {
    return enclosure.isConstant();
  }

  @Override
  public double roughness(int cell, double[][] hull) {
    return largest(cell, hull, inputs -> enclosure.roughness(hull, inputs));
  }

  @Override
  public double roughness(int cell, double[][] hull, double[] weights) {
    return largest(cell, hull, inputs -> enclosure.roughness(hull, inputs, weights));
  }

  private double largest(int cell, double[][] hull, ToDoubleFunction<double[]> roughness) {
    double[] inputs = variables.inputs(Site.of(cell, hull[0]));
    double largest = 0;
    for (double[] control : controls) {
      System.arraycopy(control, 0, inputs, inputs.length - control.length, control.length);
      largest = Math.max(largest, roughness.applyAsDouble(inputs));
    }
    return largest;
  }
}
