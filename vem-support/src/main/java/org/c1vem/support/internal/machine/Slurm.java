package org.c1vem.support.internal.machine;

import java.util.Map;

/** What Slurm's variables say of this process. The launch script asks the same. */
public final class Slurm {
  private Slurm() {}

  /**
   * Returns whether this process was started by hand in the shell of {@code srun --pty}. That shell
   * is task 0 of a step, and hands on variables of rank and size that describe no job of ours.
   */
  public static boolean isInteractive(Map<String, String> environment) {
    // A job that mpirun or srun starts from that shell inherits SLURM_PTY_PORT too.
    return environment.containsKey("SLURM_PTY_PORT")
        && !environment.containsKey("OMPI_COMM_WORLD_SIZE")
        && !environment.containsKey("MPI_LOCALNRANKS")
        && environment.getOrDefault("SLURM_PROCID", "0").equals("0")
        && !Long.toString(ProcessHandle.current().pid()).equals(environment.get("SLURM_TASK_PID"));
  }
}
