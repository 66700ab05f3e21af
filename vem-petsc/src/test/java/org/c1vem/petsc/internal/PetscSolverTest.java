package org.c1vem.petsc.internal;

import net.jqwik.api.lifecycle.BeforeProperty;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.petsc.internal.binding.LibrarySearch;
import org.c1vem.tck.SolverTck;
import org.opentest4j.TestAbortedException;

/** The solver kit on one process, with MUMPS. */
class PetscSolverTest extends SolverTck {
  @BeforeProperty
  void needsPetsc() {
    try {
      LibrarySearch.find();
    } catch (InvalidInputException missing) {
      if (System.getenv("VEM_REQUIRE_PETSC") != null) {
        throw missing;
      }
      throw new TestAbortedException(missing.getMessage());
    }
  }

  @Override
  protected LinearSolver solver() {
    return new PetscSolver();
  }
}
