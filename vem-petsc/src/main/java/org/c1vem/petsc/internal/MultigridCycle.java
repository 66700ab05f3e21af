package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.Objects;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/** A V-cycle for one matrix: a Gauss–Seidel sweep, the coarse correction, and a sweep back. */
final class MultigridCycle {
  /** A full correction overshoots on rougher functions. Measured in docs/solvers.md. */
  private static final double DAMPING = 0.7;

  private final Petsc petsc;
  private final Layout layout;
  private final ScaledMatrix matrix;
  private final CoarseCorrection correction;

  /** The diagonal of S⁻¹, as the correction belongs to the unscaled system. */
  private final Pointer unscaling;

  private final Pointer work;
  private @Nullable GaussSeidel sweeps;
  private double weight;

  MultigridCycle(Layout layout, ScaledMatrix matrix, CoarseCorrection correction) {
    petsc = layout.petsc;
    this.layout = layout;
    this.matrix = matrix;
    this.correction = correction;
    unscaling = layout.newVector();
    work = layout.newVector();
  }

  /** The form may be any multiple of its model, so match their energies on a smooth function. */
  void setUp() {
    destroySweeps();
    sweeps = new GaussSeidel(layout, matrix.handle);
    layout.write(
        layout.ownedPart(matrix.unscale(Vectors.ones(layout.globalIndices.length))), unscaling);
    Pointer smooth = layout.newVector();
    double modelled = correction.smoothFunction(smooth);
    petsc.call("VecPointwiseMult", smooth, smooth, unscaling);
    petsc.call("MatMult", matrix.handle, smooth, work);
    double ratio = modelled / petsc.real("VecDot", smooth, work);
    petsc.destroy("Vec", smooth);
    double damping = correction.isOfSecondOrder() ? DAMPING * DAMPING : DAMPING;
    weight = damping * (ratio > 0 && Double.isFinite(ratio) ? ratio : 1);
  }

  void apply(Pointer load, Pointer solution) {
    GaussSeidel smoother = Objects.requireNonNull(sweeps, "the cycle is not set up");
    smoother.forward(load, solution);
    petsc.call("MatResidual", matrix.handle, load, solution, work);
    petsc.call("VecPointwiseMult", work, work, unscaling);
    correction.apply(work);
    petsc.call("VecPointwiseMult", work, work, unscaling);
    petsc.call("VecAXPY", solution, weight, work);
    smoother.backward(load, solution);
  }

  private void destroySweeps() {
    if (sweeps != null) {
      sweeps.destroy();
      sweeps = null;
    }
  }

  String describe() {
    return "multilevel on " + correction.describe();
  }

  void destroy() {
    destroySweeps();
    petsc.destroy("Vec", unscaling, work);
  }
}
