package org.c1vem.petsc.internal;

import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.binding.OptionReader;
import org.c1vem.petsc.internal.binding.Session;
import org.c1vem.support.internal.text.Labelled;

/** Solves across MPI ranks with an installed PETSc. Nothing native is loaded until it is used. */
public final class PetscSolver extends Labelled implements LinearSolver {
  public PetscSolver() {
    super(
        0,
        "petsc",
        "an installed PETSc, across MPI ranks: MUMPS, a multilevel method, or any of its iterative methods");
  }

  @Override
  public ProcessGroup processes() {
    return Session.get();
  }

  @Override
  public Analysis analyze(SystemStructure structure) {
    Session session = Session.get();
    Settings settings =
        Settings.of(
            structure.options(),
            session.startOptions,
            text -> session.collective("options", () -> OptionReader.read(session.petsc, text)));
    AuxiliarySpace space =
        settings.multilevel()
            ? structure.auxiliarySpace().filter(any -> hasUnknowns(any, session)).orElse(null)
            : null;
    return session.collective(
        "analysis", () -> new PetscAnalysis(session, structure, settings, space));
  }

  /** A mesh may have no interior vertex. */
  private static boolean hasUnknowns(AuxiliarySpace space, ProcessGroup processes) {
    double[] count = {space.stiffness().ownedCount()};
    processes.sum(count);
    return count[0] > 0;
  }
}
