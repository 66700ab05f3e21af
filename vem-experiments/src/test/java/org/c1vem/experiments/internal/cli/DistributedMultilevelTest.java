package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PETSc's preset multilevel under mpirun, against a factorisation in one process. */
@Tag("slow")
class DistributedMultilevelTest {
  private static final String PRESET =
      " --solver petsc --solver-option preset=multilevel --solver-option statistics";
  private static final Path EXAMPLES = Path.of(System.getProperty("vem.root"), "examples");

  /** Each has one system, and unknowns enough for its iterations to mean something. */
  private static final List<String> COUNTED =
      List.of(
          "example2 --mesh grid:32 --method paper",
          "example2 --mesh grid:96 --method paper",
          "example2 --mesh voronoi:400 --method robust",
          "example2 --mesh voronoi:200 --order 3 --method paper",
          "example2 --mesh grid:16 --order 3 --method robust",
          "example2 --dim 3 --mesh grid:8 --error-degree 2 --method robust",
          "example2 --dim 3 --mesh voronoi:40 --error-degree 2 --method paper",
          "example2 --dim 3 --mesh grid:4 --order 3 --error-degree 2 --method paper");

  private static final List<String> OTHERS =
      List.of(
          // Controls; then an error bar, whose system has no auxiliary space.
          "hjb1 --mesh voronoi:60",
          EXAMPLES + "/exit-time.toml --mesh voronoi:40 --probe 0,0",
          // One interior vertex; then none, and ranks without a cell.
          "example2 --mesh grid:2",
          "example3 --mesh grid:1 --order 4");

  private static final List<String> CASES =
      Stream.concat(COUNTED.stream(), OTHERS.stream()).toList();
  private static final Pattern SOLVE = Pattern.compile("with multilevel on .*: (\\d+) iterations");
  private static final Map<Integer, Job> JOBS = new HashMap<>();

  @TempDir static Path scratch;

  @BeforeEach
  void needsPetsc() {
    Job.assumePetsc();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void figuresEqualThoseOfAFactorisation(int ranks) throws Exception {
    List<JsonNode> wanted = job(Job.NO_MPIRUN).results();
    List<JsonNode> got = job(ranks).results();
    assertThat(got).hasSameSizeAs(CASES);
    for (int i = 0; i < CASES.size(); i++) {
      assertThat(wanted.get(i).get("estimate").asDouble()).isPositive();
      for (String key : List.of("unknowns", "iterations", "warnings")) {
        assertThat(got.get(i).get(key))
            .as("%s of %s", key, CASES.get(i))
            .isEqualTo(wanted.get(i).get(key));
      }
      for (String key :
          List.of(
              "/errors/vertex",
              "/errors/l2",
              "/errors/h2",
              "/estimate",
              "/probes/0/value",
              "/value_error")) {
        double value = wanted.get(i).at(key).asDouble();
        double share = key.equals("/value_error") ? 1e-2 : 1e-6;
        assertThat(got.get(i).at(key).asDouble())
            .as("%s of %s", key, CASES.get(i))
            .isCloseTo(value, within(share * Math.abs(value) + 1e-14));
      }
    }
  }

  @Test
  void iterationsAreWithinAQuarterOnAnyRanks() throws Exception {
    for (int i = 0; i < COUNTED.size(); i++) {
      IntSummaryStatistics counts =
          IntStream.of(iterations(1, i), iterations(2, i), iterations(4, i)).summaryStatistics();
      assertThat((double) counts.getMax())
          .as(COUNTED.get(i))
          .isLessThanOrEqualTo(1.25 * counts.getMin())
          .isLessThan(50);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void iterationsHardlyGrowWithTheMesh(int ranks) throws Exception {
    assertThat((double) iterations(ranks, 1)).isLessThanOrEqualTo(1.25 * iterations(ranks, 0));
  }

  @ParameterizedTest
  @CsvSource({"ksp_max_it=3, DIVERGED_ITS after 3", "pc_type=none, on the Poisson problem"})
  void failsClearlyIfItDoesNotConverge(String option, String cause) throws Exception {
    Job job =
        Job.vem(
            scratch,
            2,
            "solve example2 --mesh grid:24 --json" + PRESET + " --solver-option " + option);
    assertThat(job.status()).isEqualTo(1);
    assertThat(job.errors()).singleElement().asString().contains("did not converge", cause);
    assertThat(job.out()).doesNotContain("errors");
  }

  /**
   * Returns the most iterations among a case's solves. Each system's figures open with rank 0's.
   */
  private static int iterations(int ranks, int index) throws Exception {
    String figures = job(ranks).err().split("petsc: rank 0:", -1)[index + 1];
    return SOLVE
        .matcher(figures)
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .max()
        .orElseThrow();
  }

  private static Job job(int ranks) throws Exception {
    if (!JOBS.containsKey(ranks)) {
      String solver = ranks == Job.NO_MPIRUN ? " --solver multifrontal" : PRESET;
      List<String> lines =
          CASES.stream().map(line -> "solve " + line + " --json" + solver).toList();
      JOBS.put(ranks, Job.vem(scratch, ranks, Map.of(), lines));
    }
    Job job = JOBS.get(ranks);
    assertThat(job.status()).as(job.err()).isZero();
    return job;
  }
}
