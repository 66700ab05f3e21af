package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.math.Singularity;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** One matrix with its solver. Each solution must pass ‖b − Ax‖ ≤ limit · (‖A‖‖x‖ + ‖b‖). */
final class CheckedSystem {
  /** The bound nu on the rounding of a sum of n = 9,000 terms, for the unit round-off u. */
  private static final double DIRECT_LIMIT = 1e-12;

  /** Ten times the default ksp_rtol, which is of another norm. */
  private static final double ITERATIVE_LIMIT = 1e-6;

  /** One solve and three steps of iterative refinement; a free cap. */
  private static final int MOST_SOLVES = 4;

  private static final int NORM_INFINITY = 3;

  private final Petsc petsc;
  private final Layout layout;
  private final SystemStructure structure;
  private final Statistics statistics;
  private final ScaledMatrix matrix;
  private final Krylov krylov;
  private final Pointer load;
  private final Pointer solution;
  private final Pointer residual;
  private final Pointer correction;
  private double matrixNorm;
  private boolean solved;

  CheckedSystem(
      Layout layout,
      SystemStructure structure,
      OptionsDatabase options,
      Statistics statistics,
      @Nullable CoarseCorrection coarse) {
    petsc = layout.petsc;
    this.layout = layout;
    this.structure = structure;
    this.statistics = statistics;
    matrix = new ScaledMatrix(layout, structure);
    MultigridCycle cycle = coarse == null ? null : new MultigridCycle(layout, matrix, coarse);
    krylov = new Krylov(layout, options, matrix.handle, cycle);
    load = layout.newVector();
    solution = layout.newVector();
    residual = layout.newVector();
    correction = layout.newVector();
  }

  void factor(DMatrixSparseCSC local) {
    matrix.fill(local, residual);
    statistics.matrix(layout.owned, matrix, local);
    matrixNorm = petsc.real("MatNorm", matrix.handle, NORM_INFINITY);
    if (krylov.usesNearNullSpace()) {
      NearNullSpace.attach(layout, matrix, structure.nearNullSpace());
    }
    krylov.setUp();
    statistics.factors(krylov);
  }

  double[] solve(double[] rightHandSide) {
    layout.assemble(matrix.scale(rightHandSide), load);
    double loadNorm = norm(load);
    if (loadNorm == 0) {
      return new double[rightHandSide.length];
    }
    // PETSc's absolute tolerances, and its squares, then mean the same whatever the units.
    double unit = Math.scalb(1.0, Math.getExponent(loadNorm));
    petsc.call("VecScale", load, 1 / unit);
    petsc.call("VecCopy", load, residual);
    petsc.call("VecSet", solution, 0.0);
    double limit = krylov.isDirect() ? DIRECT_LIMIT : ITERATIVE_LIMIT;
    double error = Double.NaN;
    for (int solves = 0; solves < MOST_SOLVES; solves++) {
      long iterations = krylov.solve(residual, correction);
      petsc.call("VecAXPY", solution, 1.0, correction);
      petsc.call("MatMult", matrix.handle, solution, residual);
      petsc.call("VecAYPX", residual, -1.0, load);
      error = norm(residual) / (matrixNorm * norm(solution) + loadNorm / unit);
      statistics.solve(krylov, iterations, error);
      // So large a solution has a small backward error whatever the load was.
      if (matrixNorm * norm(solution) >= Singularity.CONDITION * loadNorm / unit) {
        throw new ComputationException(Singularity.MESSAGE);
      }
      if (error <= limit) {
        solved = true;
        petsc.call("VecScale", solution, unit);
        return matrix.scale(layout.gather(solution));
      }
    }
    throw new ComputationException(
        Messages.format(
            "%s leaves a backward error of %s, above the limit of %s: the matrix is singular, or the solver's options are too loose",
            krylov.describe(), Messages.number(error, 2), limit));
  }

  /** Whether PETSc has been through a solve, which a zero right-hand side does not need. */
  boolean hasSolved() {
    return solved;
  }

  void destroy() {
    krylov.destroy();
    matrix.destroy();
    petsc.destroy("Vec", load, solution, residual, correction);
  }

  /** The maximum over ranks is taken again, so that a NaN on one rank sends all the same way. */
  private double norm(Pointer vector) {
    double norm = petsc.real("VecNorm", vector, NORM_INFINITY);
    double[] agreed = {Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm};
    layout.mpi.max(agreed);
    return Double.isFinite(agreed[0]) ? agreed[0] : Double.NaN;
  }
}
