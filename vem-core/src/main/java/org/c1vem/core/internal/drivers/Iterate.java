package org.c1vem.core.internal.drivers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A function that a driver corrects in place, with the relative size of each correction so far. */
public final class Iterate {
  /** An iterative solver's tolerance in one step of several. Two such steps reach 1e-12. */
  static final double STEP_TOLERANCE = 1e-6;

  final DiscreteOperator operator;
  private final double[] dofs;
  final boolean guessed;
  private final double negligible;
  final Optional<AndersonIteration> implicitLift;
  private final List<Double> changes = new ArrayList<>();

  /** Starts from the lift. */
  public Iterate(DiscreteOperator operator) {
    this(operator, null, 0);
  }

  /**
   * Starts from a guess at the solution, or else from the lift.
   *
   * @param negligible the least norm against which changes are measured, for where the solution is
   *     0 and the iterate only round-off
   */
  public Iterate(DiscreteOperator operator, double @Nullable [] guess, double negligible) {
    this.operator = operator;
    this.negligible = negligible;
    guessed = guess != null;
    dofs = guess == null ? operator.lift().clone() : operator.constrain(guess);
    implicitLift = operator.implicitLift().map(AndersonIteration::new);
  }

  /** Returns the degrees of freedom, which later steps change. */
  public double[] dofs() {
    return dofs;
  }

  public int steps() {
    return changes.size();
  }

  /** Lists the relative changes, for a message. */
  public String history() {
    return changes.stream()
        .map(change -> Messages.number(change, 2))
        .collect(Collectors.joining(", "));
  }

  /** Returns the residual, and adds the Jacobian to the given matrix. */
  double[] residual(@Nullable DMatrixSparseCSC jacobian) {
    return changes.isEmpty() && !guessed
        ? operator.firstResidual(jacobian)
        : operator.residual(dofs, jacobian);
  }

  /** Adds Zx, and returns its relative size. */
  double correct(double[] x) {
    double[] step = operator.expand(x);
    Vectors.addScaled(dofs, 1, step);
    double change = relative(operator.norm(step));
    changes.add(change);
    return change;
  }

  /** Returns a norm over that of this function, and at most 1. */
  double relative(double size) {
    return size == 0 ? 0 : size / Math.max(Math.max(size, negligible), operator.norm(dofs));
  }
}
