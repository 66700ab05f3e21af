package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.SummedMatrix.Side;
import org.c1vem.petsc.internal.binding.Petsc;

/**
 * An auxiliary space's K⁻¹, as cycles of the preconditioner that the options name. Their number is
 * fixed at the start, since GMRES needs a linear map.
 */
final class PoissonMultigrid {
  /** A free cap, well above the 7 that the largest job in docs/clusters.md takes. */
  private static final int MOST_CYCLES = 20;

  private static final int NORM_2 = 1;

  /**
   * Weak couplings are ignored; measured in docs/solvers.md. As an option, this would reach systems
   * that GAMG then fails on.
   */
  private static final double THRESHOLD = 0.02;

  private final Petsc petsc;
  private final Pointer stiffness;
  private final Pointer multigrid;
  private final Pointer residual;
  private final Pointer step;
  private final int cycles;

  /** Takes as many cycles as leave this relative error in a smooth solution. */
  PoissonMultigrid(Layout layout, SystemStructure structure, double accuracy) {
    petsc = layout.petsc;
    stiffness =
        SummedMatrix.transposed(layout, structure.pattern(), Side.of(layout), Side.of(layout));
    multigrid = petsc.pointer("PCCreate", layout.mpi.world);
    petsc.call("PCSetOperators", multigrid, stiffness, stiffness);
    petsc.call("PCSetType", multigrid, "gamg");
    petsc.call("PCGAMGSetThreshold", multigrid, new double[] {THRESHOLD}, 1L);
    petsc.call("PCSetFromOptions", multigrid);
    petsc.call("PCSetUp", multigrid);
    Mumps.behind(petsc, multigrid).ifPresent(Mumps::check);
    residual = layout.newVector();
    step = layout.newVector();
    Pointer load = layout.newVector();
    Pointer solution = layout.newVector();
    cycles = cyclesFor(accuracy, load, solution);
    petsc.destroy("Vec", load, solution);
  }

  /** The error that some cycles leave is the sum of the later steps, about a geometric series. */
  private int cyclesFor(double accuracy, Pointer load, Pointer solution) {
    petsc.call("VecSet", load, 1.0);
    petsc.call("PCApply", multigrid, load, solution);
    double last = norm(solution);
    double rate = 0;
    for (int count = 1; count <= MOST_CYCLES; count++) {
      improve(load, solution);
      double size = norm(step);
      rate = size / last;
      last = size;
      if (rate < 1 && size <= (1 - rate) * accuracy * norm(solution)) {
        return count;
      }
    }
    // GMRES may make up for slow cycles, and says so if it cannot.
    if (rate < 1) {
      return MOST_CYCLES;
    }
    throw new ComputationException(
        "PETSc's "
            + petsc.text("PCGetType", multigrid)
            + " did not converge on the Poisson problem of the preset multilevel;"
            + " try pc_type=hypre, or the default, MUMPS, which needs no tuning");
  }

  private double norm(Pointer vector) {
    return petsc.real("VecNorm", vector, NORM_2);
  }

  void solve(Pointer load, Pointer solution) {
    petsc.call("PCApply", multigrid, load, solution);
    for (int count = 1; count < cycles; count++) {
      improve(load, solution);
    }
  }

  private void improve(Pointer load, Pointer solution) {
    petsc.call("MatResidual", stiffness, load, solution, residual);
    petsc.call("PCApply", multigrid, residual, step);
    petsc.call("VecAXPY", solution, 1.0, step);
  }

  String describe() {
    String count = cycles + (cycles == 1 ? " cycle" : " cycles");
    return petsc.text("PCGetType", multigrid) + " (" + count + ")";
  }

  void destroy() {
    petsc.destroy("PC", multigrid);
    petsc.destroy("Mat", stiffness);
    petsc.destroy("Vec", residual, step);
  }
}
