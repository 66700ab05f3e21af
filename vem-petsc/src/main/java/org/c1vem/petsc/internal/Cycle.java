package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.Objects;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.jspecify.annotations.Nullable;

/** The multilevel preconditioner of one matrix: a sweep, the correction, and a sweep back. */
final class Cycle {
  /**
   * The system is stiffer than its model on rougher functions, where a full correction overshoots.
   */
  private static final double DAMPING = 0.7;

  private final Petsc petsc;
  private final Mpi mpi;
  private final Layout layout;
  private final ScaledMatrix matrix;
  private final Correction correction;

  /** The diagonal of S⁻¹, as the correction belongs to the unscaled system. */
  private final Pointer unscaling;

  private final Pointer work;
  private @Nullable Sweeps sweeps;
  private double weight;

  Cycle(Petsc petsc, Mpi mpi, Layout layout, ScaledMatrix matrix, Correction correction) {
    this.petsc = petsc;
    this.mpi = mpi;
    this.layout = layout;
    this.matrix = matrix;
    this.correction = correction;
    unscaling = layout.newVector();
    work = layout.newVector();
  }

  /** The form may be any multiple of its model, which the energy of a smooth function tells. */
  void setUp() {
    destroySweeps();
    sweeps = new Sweeps(petsc, mpi, layout, matrix.handle);
    layout.write(layout.ownedPart(matrix.unscale(layout.ones())), unscaling);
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
    Sweeps smoother = Objects.requireNonNull(sweeps, "the cycle is not set up");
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
    List.of(unscaling, work).forEach(vector -> petsc.destroy("Vec", vector));
  }
}
