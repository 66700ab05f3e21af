package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.text.Messages;

/** What MUMPS says of a factorisation. PETSc does not raise its errors, so they are read here. */
record Mumps(Petsc petsc, Pointer factors) {
  /** The values of INFOG(1) for which MUMPS's guide advises a larger ICNTL(14). */
  private static final List<Long> SHORT_OF_WORKSPACE = List.of(-8L, -9L, -14L, -15L, -17L, -20L);

  /** Returns the factorisation behind a preconditioner that has been set up, if it is MUMPS's. */
  static Optional<Mumps> behind(Petsc petsc, Pointer preconditioner) {
    return List.of("lu", "cholesky").contains(petsc.text("PCGetType", preconditioner))
            && petsc.text("PCFactorGetMatSolverType", preconditioner).equals("mumps")
        ? Optional.of(new Mumps(petsc, petsc.pointer("PCFactorGetMatrix", preconditioner)))
        : Optional.empty();
  }

  boolean isShortOfWorkspace() {
    return SHORT_OF_WORKSPACE.contains(info(1));
  }

  /** Returns ICNTL(14), the percentage added to the estimated workspace. */
  long workspaceMargin() {
    return petsc.integer("MatMumpsGetIcntl", factors, 14L);
  }

  void check() {
    long code = info(1);
    if (code >= 0) {
      return;
    }
    String memory =
        "it estimates %s MB on the fullest rank and %s MB in all;".formatted(info(16), info(17))
            + " use more nodes, or the option preset=multilevel";
    String cause =
        switch ((int) code) {
          case -6, -10 -> "the matrix is singular";
          case -5, -7, -13 -> "memory ran out; " + memory;
          case -19 -> "mat_mumps_icntl_23 allows too little memory; " + memory;
          default ->
              isShortOfWorkspace()
                  ? "its workspace is too small; raise mat_mumps_icntl_14, or mat_mumps_icntl_23 if that is set"
                  : "see the error diagnostics in MUMPS's guide";
        };
    throw new ComputationException(
        "MUMPS failed with INFOG(1) = " + code + " and INFOG(2) = " + info(2) + ": " + cause);
  }

  String describe() {
    // A negative count is in millions.
    long entries = info(29) < 0 ? -info(29) * 1_000_000 : info(29);
    String flops = Messages.number(petsc.real("MatMumpsGetRinfog", factors, 3L), 3);
    return "MUMPS: %s entries in the factors, %s flops, %s MB in all, %s MB on the fullest rank"
        .formatted(entries, flops, info(22), info(21));
  }

  private long info(long index) {
    return petsc.integer("MatMumpsGetInfog", factors, index);
  }
}
