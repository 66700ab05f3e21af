package org.c1vem.experiments.internal.cli;

import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.support.internal.machine.Slurm;

/** This process's place among those that mpirun or srun started, known before MPI is loaded. */
record Launch(int rank, int size) {
  private static final String INDEPENDENT = "VEM_INDEPENDENT";

  /**
   * The variables with the rank and the size under Open MPI, MPICH and its relatives, and Slurm.
   */
  private static final List<List<String>> VARIABLES =
      List.of(
          List.of("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
          List.of("PMI_RANK", "PMI_SIZE"),
          List.of("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"));

  static Launch of(Map<String, String> environment) {
    if (Slurm.isInteractive(environment)) {
      return new Launch(0, 1);
    }
    for (List<String> names : VARIABLES) {
      String rank = environment.getOrDefault(names.get(0), "");
      String size = environment.getOrDefault(names.get(1), "");
      if (!rank.isEmpty()
          && !environment.containsKey(INDEPENDENT)
          && (rank + " " + size).matches("\\d{1,9} \\d{1,9}")) {
        return new Launch(Integer.parseInt(rank), Integer.parseInt(size));
      }
    }
    return new Launch(0, 1);
  }

  /** Refuses copies of one run that do not know of each other. */
  void requireShared(ProcessGroup group) {
    if (size > 1 && group.size() == 1) {
      throw new InvalidInputException(
          size
              + " processes were started, but each would solve the whole problem and write the same"
              + " files. Use --solver petsc, under the mpirun of the MPI that PETSc was built with."
              + " If separate runs are meant, set "
              + INDEPENDENT
              + "=1");
    }
  }

  /**
   * Lets rank 0 speak first. A failure before MPI has started is nearly always common to all, and
   * the launcher ends the other ranks once rank 0 has exited.
   */
  void yieldToLeader() {
    if (rank > 0) {
      try {
        // A free choice, well above the time for a JVM to start.
        Thread.sleep(10_000);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
