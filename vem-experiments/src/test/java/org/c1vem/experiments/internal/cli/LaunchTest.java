package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LaunchTest {
  /** What `srun -n 4 --pty bash` gives its shell, and the shell its commands. */
  private static final Map<String, String> SHELL =
      Map.of(
          "SLURM_PTY_PORT", "40405",
          "SLURM_PROCID", "0",
          "SLURM_STEP_NUM_TASKS", "4",
          "SLURM_TASK_PID", "0");

  private static Launch inShell(Map<String, String> changes) {
    Map<String, String> environment = new HashMap<>(SHELL);
    environment.putAll(changes);
    return Launch.of(environment);
  }

  @Test
  void commandInAnInteractiveShellIsAlone() {
    assertThat(Launch.of(SHELL)).isEqualTo(new Launch(0, 1));
    assertThat(inShell(Map.of("PMI_RANK", "0", "PMI_SIZE", "4"))).isEqualTo(new Launch(0, 1));
  }

  @Test
  void jobsAreStillJobsWhenThatShellStartsThem() {
    assertThat(inShell(Map.of("OMPI_COMM_WORLD_RANK", "0", "OMPI_COMM_WORLD_SIZE", "2")))
        .isEqualTo(new Launch(0, 2));
    assertThat(inShell(Map.of("MPI_LOCALNRANKS", "3", "PMI_RANK", "1", "PMI_SIZE", "3")))
        .isEqualTo(new Launch(1, 3));
    assertThat(inShell(Map.of("SLURM_PROCID", "2"))).isEqualTo(new Launch(2, 4));
    assertThat(inShell(Map.of("SLURM_TASK_PID", "" + ProcessHandle.current().pid())))
        .isEqualTo(new Launch(0, 4));
  }

  @Test
  void taskWithoutATerminalBelongsToAJob() {
    assertThat(Launch.of(Map.of("SLURM_PROCID", "0", "SLURM_STEP_NUM_TASKS", "4")))
        .isEqualTo(new Launch(0, 4));
  }
}
