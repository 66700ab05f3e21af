package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * PETSc beside what else a user has: our own OpenBLAS, Slurm, and files of options. Each in a new
 * JVM.
 */
@Tag("slow")
class PetscNeighboursTest {
  private static final String SOLID =
      "solve example2 --dim 3 --mesh grid:6 --error-degree 0 --probe 0.3,0.4,0.6 --json --solver ";
  private static final String OURS = SOLID + "multifrontal --solver-option kernels=native";
  private static final String PETSC = SOLID + "petsc";
  private static final String SMALL = "solve example2 --mesh grid:8 --json --solver petsc";

  @TempDir Path folder;

  @BeforeEach
  void needsPetsc() {
    Job.assumePetsc();
  }

  @Test
  void bothSolversRunInEitherOrderAndOursKeepsItsBits() throws Exception {
    List<Double> oursFirst = values(OURS, PETSC, OURS);
    List<Double> petscFirst = values(PETSC, OURS, PETSC);
    double alone = oursFirst.get(0);
    assertThat(List.of(oursFirst.get(2), petscFirst.get(1))).containsOnly(alone);
    assertThat(List.of(oursFirst.get(1), petscFirst.get(0), petscFirst.get(2)))
        .allSatisfy(value -> assertThat(value).isCloseTo(alone, within(1e-11)));
  }

  private List<Double> values(String... lines) throws Exception {
    Job job = Job.vem(folder, Job.NO_MPIRUN, Map.of(), List.of(lines));
    assertThat(job.status()).as(job.out() + job.err()).isZero();
    return job.results().stream().map(json -> json.at("/probes/0/value").doubleValue()).toList();
  }

  @Test
  void petscrcOverridesThePresetAndLosesToTheSolversOptions() throws Exception {
    Files.writeString(folder.resolve(".petscrc"), "# Too weak.\n-pc_type jacobi\n-ksp_max_it 3\n");
    Files.writeString(folder.resolve("five"), "-ksp_max_it 5 # still too few\n");
    String with = SMALL + " --solver-option ";
    Job job =
        Job.vem(
            folder,
            Job.NO_MPIRUN,
            Map.of(),
            List.of(
                SMALL,
                with + "options_file=five",
                with + "options_file=five --solver-option ksp_max_it=7",
                with + "options_file=absent",
                with + "pc_type=lu"));
    assertThat(job.errors()).as(job.err()).hasSize(4);
    assertThat(job.errors().get(0)).contains("after 3 iterations");
    assertThat(job.errors().get(1)).contains("after 5 iterations");
    assertThat(job.errors().get(2)).contains("after 7 iterations");
    assertThat(job.errors().get(3)).contains("'absent' cannot be read");
    assertThat(job.results()).hasSize(1);
  }

  @Test
  void commandInTheShellOfAnInteractiveStepRunsAlone() throws Exception {
    Map<String, String> shell =
        Map.of(
            "SLURM_PTY_PORT",
            "40405",
            "SLURM_PROCID",
            "0",
            "SLURM_STEP_NUM_TASKS",
            "4",
            "SLURM_STEP_ID",
            "0",
            "SLURM_JOBID",
            "7",
            "SLURM_NODELIST",
            "localhost");
    Job job = Job.vem(folder, Job.NO_MPIRUN, shell, List.of(SMALL));
    assertThat(job.status()).as(job.err()).isZero();
    assertThat(job.results()).hasSize(1);
  }

  @Test
  void optionsFilesReachEveryRank() throws Exception {
    Files.writeString(folder.resolve("first"), "-pc_type jacobi\n-ksp_max_it 3\n");
    Files.writeString(folder.resolve("second"), "-ksp_max_it 4\n");
    Job job =
        Job.vem(
            folder,
            2,
            Map.of("PETSC_OPTIONS", "-options_file first"),
            List.of(SMALL + " --solver-option options_file=second"));
    assertThat(job.errors()).as(job.err()).singleElement().asString().contains("after 4 iter");
  }
}
