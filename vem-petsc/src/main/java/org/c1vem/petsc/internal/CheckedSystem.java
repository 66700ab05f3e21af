package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** One matrix with its solver. Each solution must pass ‖b − Ax‖ ≤ limit · (‖A‖‖x‖ + ‖b‖). */
final class CheckedSystem {
  private static final double DIRECT_LIMIT = 1e-12;
  private static final double ITERATIVE_LIMIT = 1e-6;

  /** A solution this many times the load passes the test above whatever the load was. */
  private static final double SINGULAR = 1e15;

  private static final int MOST_SOLVES = 4;
  private static final int NORM_INFINITY = 3;

  private final Petsc petsc;
  private final Mpi mpi;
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
      Petsc petsc,
      Mpi mpi,
      Layout layout,
      SystemStructure structure,
      OptionsDatabase options,
      Statistics statistics,
      @Nullable Correction coarse) {
    this.petsc = petsc;
    this.mpi = mpi;
    this.layout = layout;
    this.structure = structure;
    this.statistics = statistics;
    matrix = new ScaledMatrix(petsc, mpi, layout, structure);
    krylov =
        new Krylov(
            petsc,
            mpi,
            options,
            matrix.handle,
            coarse == null ? null : new Cycle(petsc, mpi, layout, matrix, coarse));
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
      NearNullSpace.attach(petsc, mpi, layout, matrix, structure.nearNullSpace());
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
      if (matrixNorm * norm(solution) >= SINGULAR * loadNorm / unit) {
        throw new ComputationException(
            "the matrix of the linear system is singular, or so nearly singular that double"
                + " precision gives no correct digit");
      }
      if (error <= limit) {
        solved = true;
        petsc.call("VecScale", solution, unit);
        return matrix.scale(layout.gather(solution));
      }
    }
    throw new ComputationException(
        krylov.describe()
            + " leaves a backward error of "
            + Messages.number(error, 2)
            + ", above the limit of "
            + Messages.number(limit)
            + ": the matrix is singular, or the solver's options are too loose");
  }

  /** Whether PETSc has been through a solve, which a zero right-hand side does not need. */
  boolean hasSolved() {
    return solved;
  }

  void destroy() {
    krylov.destroy();
    matrix.destroy();
    List.of(load, solution, residual, correction).forEach(vector -> petsc.destroy("Vec", vector));
  }

  /** The maximum over ranks is taken again, so that a NaN on one rank sends all the same way. */
  private double norm(Pointer vector) {
    double norm = petsc.real("VecNorm", vector, NORM_INFINITY);
    double[] agreed = {Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm};
    mpi.max(agreed);
    return Double.isFinite(agreed[0]) ? agreed[0] : Double.NaN;
  }
}
