package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever goes wrong, the job ends, with one message and the right status. */
@Tag("slow")
class DistributedFailureTest {
  private static final String SMALL = "solve example2 --mesh grid:8 --json --solver petsc";

  @TempDir Path folder;

  @Test
  void badCoefficientOnOneRankEndsTheJob() throws Exception {
    Job.assumePetsc();
    // Only the cell at (15/16, 15/16) sees it, and that belongs to the last rank.
    Files.writeString(
        folder.resolve("bad.toml"),
        "A = [[\"if((x - 0.9375)^2 + (y - 0.9375)^2 < 1e-6, -1, 1)\", 0], [0, 1]]\nf = 1\ng = 0\n");
    Job job =
        Job.vem(folder, 2, "solve bad.toml --mesh grid:16 --solver petsc --json --out result");
    assertThat(job.status()).as(job.err()).isEqualTo(2);
    assertThat(job.errors())
        .singleElement()
        .asString()
        .contains("on rank 1", "positive definite", "(0.9375, 0.9375)");
    assertThat(job.out()).isEmpty();
    assertThat(folder.resolve("result")).doesNotExist();
  }

  @Test
  void divergenceIsReportedOnceWithItsReason() throws Exception {
    Job.assumePetsc();
    Job job =
        Job.vem(folder, 2, SMALL + " --solver-option pc_type=jacobi --solver-option ksp_max_it=3");
    assertThat(job.status()).as(job.err()).isEqualTo(1);
    assertThat(job.errors()).singleElement().asString().contains("DIVERGED_ITS after 3 iterations");
    assertThat(job.out()).isEmpty();
  }

  @Test
  void solverThatIsNotDistributedIsRefused() throws Exception {
    Job.assumePetsc();
    Job job = Job.vem(folder, 2, "solve example2 --out result");
    assertThat(job.status()).as(job.err()).isEqualTo(2);
    assertThat(job.errors()).isNotEmpty().allMatch(line -> line.contains("--solver petsc"));
    assertThat(folder.resolve("result")).doesNotExist();
  }

  @Test
  void rankThatExitsEarlyEndsTheJob() throws Exception {
    Job.assumePetsc();
    Job job = Job.run(folder, 2, Map.of(), EarlyExit.class, List.of());
    assertThat(job.status()).as(job.err()).isEqualTo(1);
    assertThat(job.errors()).singleElement().asString().contains("out of step");
  }

  @Test
  void oneProcessNeedsNoMpirunAndOutlivesBadOptions() throws Exception {
    Job.assumePetsc();
    String with = SMALL + " --solver-option ";
    Job job =
        Job.vem(
            folder,
            Job.NO_MPIRUN,
            Map.of(),
            List.of(
                with + "ksp_type=gmers",
                with + "pc_type=jacobi --solver-option ksp_type=preonly",
                with + "mat_mumps_icntl_23=1 --order 5 --error-degree 0",
                with + "ksp_rtoll=1e-3",
                SMALL.replace("grid:8", "grid:40")
                    + " --error-degree 0 --solver-option mat_mumps_icntl_14=-90 --solver-option ksp_view=::ascii_info_detail"));
    assertThat(job.errors()).as(job.err()).hasSize(3);
    assertThat(job.errors().get(0)).contains("refuses its options", "gmers");
    assertThat(job.errors().get(1)).contains("backward error");
    assertThat(job.errors().get(2)).contains("MUMPS failed", "mat_mumps_icntl_23");
    List<JsonNode> results = job.results();
    assertThat(results).hasSize(2);
    assertThat(results.get(0).get("warnings").toString()).contains("did not use", "ksp_rtoll");
    assertThat(results.get(1).get("warnings")).isEmpty();
    assertThat(job.err())
        .as("too small a workspace is enlarged")
        .containsPattern("ICNTL\\(14\\).*: +40");
  }

  @Test
  void withoutPetscTheRestWorksAndAskingSaysWhatToInstall() throws Exception {
    Job job =
        Job.vem(
            folder,
            Job.NO_MPIRUN,
            Map.of("VEM_PETSC_LIBRARY", "absent.so"),
            List.of("plugins --json", "solve example2 --mesh grid:2 --json", SMALL));
    assertThat(job.status()).isEqualTo(2);
    assertThat(job.results()).hasSize(2);
    assertThat(job.results().get(0).toString()).contains("petsc");
    assertThat(job.errors()).singleElement().asString().contains("absent.so", "apt install");
  }

  @Test
  void complexBuildIsRefusedByName() throws Exception {
    File[] builds =
        new File("/usr/lib/x86_64-linux-gnu")
            .listFiles((in, name) -> name.startsWith("libpetsc_complex.so"));
    assumeTrue(builds != null && builds.length > 0, "Debian's complex PETSc is not installed");
    String library = builds[0].toString();
    Job job = Job.vem(folder, Job.NO_MPIRUN, Map.of("VEM_PETSC_LIBRARY", library), List.of(SMALL));
    assertThat(job.status()).isEqualTo(2);
    assertThat(job.errors()).singleElement().asString().contains(library, "complex scalars");
  }

  /** A program whose second rank returns while the first goes on to a reduction. */
  static final class EarlyExit {
    public static void main(String[] args) {
      ProcessGroup processes = Scheme.builder().solver("petsc").build().processes();
      if (processes.rank() == 0) {
        processes.sum(new double[1]);
      }
    }
  }
}
