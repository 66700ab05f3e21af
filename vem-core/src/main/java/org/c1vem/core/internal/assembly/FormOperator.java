package org.c1vem.core.internal.assembly;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.LocalSystem.Pass;
import org.c1vem.core.internal.assembly.LocalSystem.Wanted;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.drivers.DiscreteOperator;
import org.c1vem.core.internal.drivers.ImplicitLift;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** The operator F(t, u) − load of a sum of weak forms, tested with the functions Zx. Immutable. */
public final class FormOperator implements DiscreteOperator {
  record Summand(double weight, WeakForm form) {}

  private final Assembly assembly;
  private final Constraints constraints;
  private final List<Summand> forms;
  private final double time;
  private final double @Nullable [] load;
  private final Nodes nodes;
  private final double beta;

  FormOperator(
      Assembly assembly,
      Constraints constraints,
      List<Summand> forms,
      double time,
      double @Nullable [] load) {
    this.assembly = assembly;
    this.constraints = constraints;
    this.forms = forms;
    this.time = time;
    this.load = load;
    nodes = constraints.nodes();
    beta = constraints.space().config().options().beta();
  }

  /** Returns the operator with the integrands and the boundary data of another time. */
  public FormOperator at(double t) {
    return new FormOperator(assembly, constraints.at(t), forms, t, load);
  }

  /** Returns this operator plus a multiple of a form, such as a time step's mass. */
  public FormOperator plus(double factor, WeakForm form) {
    List<Summand> sum =
        Stream.concat(forms.stream(), Stream.of(new Summand(factor, form))).toList();
    return new FormOperator(assembly, constraints, sum, time, load);
  }

  /** Returns the operator of the equations F(u) = b. */
  public FormOperator withLoad(double[] b) {
    return new FormOperator(assembly, constraints, forms, time, b);
  }

  /** Returns the operator's value at any function: for a mass, Mu. */
  public double[] apply(double[] u) {
    return Vectors.times(-1, residual(u, null));
  }

  @Override
  public int unknownCount() {
    return constraints.unknowns().globalCount();
  }

  @Override
  public SystemStructure structure() {
    return SystemDescription.of(constraints, assembly, forms.get(0).form.auxiliary());
  }

  @Override
  public double[] lift() {
    return constraints.lift();
  }

  @Override
  public double[] expand(double[] x) {
    return constraints.expand(x);
  }

  @Override
  public double[] constrain(double[] u) {
    return constraints.constrain(u);
  }

  @Override
  public double norm(double[] u) {
    return constraints.space().norm(u);
  }

  @Override
  public Optional<ImplicitLift> implicitLift() {
    return constraints.isCurved()
        ? Optional.of(new CurveCorrection(constraints, this::boundaryResidual))
        : Optional.empty();
  }

  @Override
  public double[] residual(double[] u, @Nullable DMatrixSparseCSC jacobian) {
    return residual(u, jacobian, false);
  }

  @Override
  public double[] firstResidual(@Nullable DMatrixSparseCSC jacobian) {
    return residual(lift(), jacobian, true);
  }

  private double[] residual(double[] u, @Nullable DMatrixSparseCSC jacobian, boolean ofLift) {
    Pass pass = new Pass(jacobian == null ? Wanted.RESIDUAL : Wanted.BOTH, time, ofLift);
    double[] residual =
        assembly.assemble(
            jacobian,
            c -> {
              double[] own = ofLift && constraints.isUnconstrained(c) ? null : nodes.gather(c, u);
              LocalSystem local = assembly.integrate(forms, c, own, pass);
              return new Contribution(local.matrix(beta), local.residual(beta));
            });
    return load == null ? residual : Vectors.plus(residual, load);
  }

  /** Returns what the cells with constraints add to the residual. */
  private double[] boundaryResidual(double[] u) {
    Pass pass = new Pass(Wanted.RESIDUAL, time, false);
    return assembly.assemble(
        null,
        c ->
            new Contribution(
                new double[0],
                constraints.isUnconstrained(c)
                    ? new double[nodes.cellSize(c)]
                    : assembly.integrate(forms, c, nodes.gather(c, u), pass).residual(beta)));
  }

  /** Assembles the Jacobian at u = 0. */
  public DMatrixSparseCSC matrix() {
    return assembly.matrixOf(c -> localMatrix(c, beta));
  }

  /** Returns that on a cell's degrees of freedom, column after column, at any β. */
  public double[] localMatrix(int cell, double atBeta) {
    return atZero(cell, Wanted.MATRIX).matrix(atBeta);
  }

  /** Returns the part of that matrix that β multiplies. */
  public double[] localStabilization(int cell) {
    return atZero(cell, Wanted.MATRIX).stabilizationMatrix();
  }

  /** Returns a cell's residual at u = 0. */
  public double[] localLoad(int cell) {
    return atZero(cell, Wanted.RESIDUAL).residual(0);
  }

  private LocalSystem atZero(int cell, Wanted wanted) {
    return assembly.integrate(forms, cell, null, new Pass(wanted, time, true));
  }
}
