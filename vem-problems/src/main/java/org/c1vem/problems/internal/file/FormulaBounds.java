package org.c1vem.problems.internal.file;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.internal.bounds.Bounded;
import org.c1vem.api.internal.kernel.Traceable;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.Enclosure;
import org.c1vem.formula.internal.SideFormula;

/** The bounds of some of a file's formulas, over a few of its controls. */
class FormulaBounds implements Bounded {
  private final Variables variables;
  private final Enclosure enclosure;
  private final List<double[]> controls;

  FormulaBounds(Variables variables, List<Entry> entries, List<double[]> controls) {
    this.variables = variables;
    this.enclosure = new Enclosure(variables.formulas(entries), variables.dimension());
    this.controls = controls;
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
    double[] inputs = variables.inputs(Site.of(cell, hull[0]));
    double largest = 0;
    for (double[] control : controls) {
      System.arraycopy(control, 0, inputs, inputs.length - control.length, control.length);
      largest = Math.max(largest, enclosure.roughness(hull, inputs));
    }
    return largest;
  }

  /** A vector or a matrix, with its bounds. */
  static final class Field<T> extends FormulaBounds implements Function<Site, T> {
    private final Function<Site, double[]> values;
    private final Function<double[], T> shape;

    Field(Variables variables, List<Entry> entries, Function<double[], T> shape) {
      super(variables, entries);
      this.values = variables.field(entries);
      this.shape = shape;
    }

    @Override
    public T apply(Site site) {
      return shape.apply(values.apply(site));
    }
  }

  /** A number, with its bounds. */
  static final class Scalar extends FormulaBounds implements ToDoubleFunction<Site> {
    private final Function<Site, double[]> values;

    Scalar(Variables variables, Entry entry) {
      super(variables, List.of(entry));
      this.values = variables.field(List.of(entry));
    }

    @Override
    public double applyAsDouble(Site site) {
      return values.apply(site)[0];
    }
  }

  /** A function with its derivatives, and the bounds of its value. */
  static final class Smooth extends FormulaBounds implements SmoothFunction, Traceable {
    private final SmoothFunction function;
    private final Traceable trace;

    Smooth(Variables variables, Entry entry) {
      super(variables, List.of(entry));
      this.function = variables.smoothFunction(entry);
      this.trace = new SideFormula(entry.formula(variables.scope()), function);
    }

    @Override
    public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
      return trace.onSide(point, normal, gap, tilt);
    }

    @Override
    public Jet at(double[] point) {
      return function.at(point);
    }
  }
}
