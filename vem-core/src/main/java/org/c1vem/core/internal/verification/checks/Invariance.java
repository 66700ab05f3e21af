package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The local forms on a cell and on similar cells. Degrees of freedom change with the frame, so the
 * forms are compared on the interpolants of a few functions outside P_m that move with the cell.
 */
public final class Invariance {
  private static final int FUNCTIONS = 3;

  /** A form on the functions, which should be proportional to h^power. */
  private record Form(String name, int power, TrackedMatrix gram) {}

  private final ScaledSpace original;
  private final List<RidgeFunction> functions;
  private final List<Form> forms;

  private Invariance(ScaledSpace s) {
    original = s;
    functions =
        IntStream.range(0, FUNCTIONS)
            .mapToObj(n -> RidgeFunction.oblique(s.cell, n, s.order + 1 + n))
            .toList();
    forms = forms(s, functions);
  }

  /** Each form scales as the norm that it stands for; s as the H² seminorm, with h^(d−4). */
  public static CheckResult scaling(ScaledSpace s) {
    Invariance check = new Invariance(s);
    double[] origin = new double[s.dimension];
    return check
        .similar("shrinking the cell 1000 times", 1e-3, x -> x, origin)
        .and(check.similar("enlarging the cell 300 times", 300, x -> x, origin));
  }

  /** The forms do not depend on the cell's position, rotation or numbering. */
  public static CheckResult invariance(ScaledSpace s) {
    Invariance check = new Invariance(s);
    double[] elsewhere =
        Vectors.times(3 * s.cell.diameter(), RidgeFunction.direction(s.dimension, 0));
    Polytope reversed = CellMaps.moved(s.cell, s.cell::vertex, true);
    return check
        .similar("a translation", 1, x -> x, elsewhere)
        .and(check.compare("renumbering", 1, CellMaps.renumbered(s.cell), check.functions))
        .and(check.compare("reversing the vertex order", 1, reversed, check.functions))
        .and(check.rotated());
  }

  private CheckResult rotated() {
    double[] origin = new double[original.dimension];
    try {
      return similar("a rotation", 1, x -> turned(x, 0.8, 0.6), origin);
    } catch (InvalidInputException onlyAlongTheAxes) {
      return similar("a quarter turn", 1, x -> turned(x, 0, 1), origin);
    }
  }

  /** Turns a vector in each plane of two successive axes. */
  private static double[] turned(double[] vector, double cos, double sin) {
    double[] x = vector.clone();
    for (int i = 1; i < x.length; i++) {
      double first = cos * x[i - 1] - sin * x[i];
      x[i] = sin * x[i - 1] + cos * x[i];
      x[i - 1] = first;
    }
    return x;
  }

  /** Compares with the cell turned and scaled about its vertex 0, which then goes to a point. */
  private CheckResult similar(
      String change, double factor, UnaryOperator<double[]> turn, double[] to) {
    Polytope image =
        CellMaps.mapped(
            original.cell, arm -> Vectors.plus(to, Vectors.times(factor, turn.apply(arm))));
    List<RidgeFunction> moved = new ArrayList<>();
    for (RidgeFunction v : functions) {
      double[] slope = Vectors.times(1 / factor, turn.apply(v.slope()));
      moved.add(new RidgeFunction(v.degree(), to, slope, v.offset()));
    }
    return compare(change, factor, image, moved);
  }

  private CheckResult compare(
      String change, double factor, Polytope image, List<RidgeFunction> moved) {
    List<Form> after = forms(new ScaledSpace(original.config, image), moved);
    CheckResult worst = CheckResult.NONE;
    for (int n = 0; n < forms.size(); n++) {
      Form form = forms.get(n);
      TrackedMatrix gram = after.get(n).gram;
      String what = "after " + change + ", " + form.name + " is off by";
      TrackedMatrix scaledBack = gram.scaled(Math.pow(factor, -form.power));
      CheckResult outcome = original.tolerance.equal(what, scaledBack, form.gram, 0);
      if (factor != 1) {
        double growth = Matrices.largest(gram.value()) / Matrices.largest(form.gram.value());
        String power = Messages.number(Math.log(growth) / Math.log(factor), 3);
        outcome = outcome.because("it goes as h^" + power + ", and must go as h^" + form.power);
      }
      worst = worst.and(outcome);
    }
    return worst;
  }

  private static List<Form> forms(ScaledSpace s, List<RidgeFunction> functions) {
    int d = s.dimension;
    TrackedMatrix dofs = s.inUnits(interpolate(s, functions));
    List<Form> forms = new ArrayList<>();
    forms.add(new Form("the form of hessian()", d - 4, squared(s, s.hessians(), dofs)));
    forms.add(new Form("the form of gradient()", d - 2, squared(s, s.gradients(), dofs)));
    forms.add(new Form("the form of value()", d, squared(s, s.value(), dofs)));
    forms.add(new Form("the form of projection()", d, squared(s, s.projection(), dofs)));
    if (!s.isFiniteElement()) {
      forms.add(new Form("the stabilisation", d - 4, s.stabilized(s.remainder(dofs))));
    }
    return forms;
  }

  private static TrackedMatrix squared(ScaledSpace s, TrackedMatrix operator, TrackedMatrix dofs) {
    TrackedMatrix coefficients = operator.times(dofs);
    return coefficients.transposed().times(coefficients).scaled(s.cell.measure());
  }

  /** The functions are polynomials, so their moments are exact on every image. */
  private static DMatrixRMaj interpolate(ScaledSpace s, List<RidgeFunction> functions) {
    DofLayout layout = s.config.layout();
    DMatrixRMaj dofs = new DMatrixRMaj(s.size, FUNCTIONS);
    for (int k = 0; k <= s.dimension; k++) {
      int degree = layout.groups(k).stream().mapToInt(DofLayout.Group::degree).max().orElse(-1);
      List<Polytope> entities = degree < 0 ? List.of() : s.cell.entities(k);
      for (int e = 0; e < entities.size(); e++) {
        int first = layout.offset(s.cell, k, e);
        QuadratureRule rule = entities.get(e).exactRule(degree + s.order + FUNCTIONS);
        for (int n = 0; n < FUNCTIONS; n++) {
          double[] values = layout.dofsOf(functions.get(n), entities.get(e), rule);
          CommonOps_DDRM.insert(DMatrixRMaj.wrap(values.length, 1, values), dofs, first, n);
        }
      }
    }
    return dofs;
  }
}
