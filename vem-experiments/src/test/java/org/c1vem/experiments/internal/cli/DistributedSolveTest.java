package org.c1vem.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Solves under mpirun, against the default solver in one process. One job serves each rank count.
 */
@Tag("slow")
class DistributedSolveTest {
  /** The arguments of a solve, and what only its distributed run adds. */
  private record Case(String arguments, String extra) {}

  private static final Path EXAMPLES = Path.of(System.getProperty("vem.root"), "examples");
  private static final int CELLS = 600;

  private static final List<Case> CASES =
      List.of(
          new Case("example2 --mesh voronoi:" + CELLS, "--solver-option statistics --out pieces"),
          new Case("example2 --mesh voronoi:" + CELLS + " --probe 0.3,-0.7", ""),
          // Both methods, rough data, controls, and the error bars.
          new Case(EXAMPLES + "/exit-time.toml --mesh voronoi:12 --probe 0,0", ""),
          new Case("example1 --mesh voronoi:20 --method robust --probe 0.3,0.2", ""),
          new Case(
              "example2 --dim 3 --mesh grid:2 --method robust --probe 0.3,0.2,0.1",
              "--solver-option preset=gamg"),
          new Case("example3 --mesh grid:1 --probe 0.3,0.2", ""),
          new Case(
              "example1 --mesh voronoi:40 --order 3",
              "--solver-option ksp_view --solver-option mat_mumps_icntl_4=2"),
          new Case("example2 --dim 3 --mesh voronoi:20 --error-degree 4", ""),
          new Case("example1 --dim 3 --mesh voronoi:8 --order 3 --error-degree 4", ""),
          new Case(
              "example2 --dim 3 --mesh grid:5 --error-degree 4", "--solver-option preset=gamg"),
          new Case("hjb1 --mesh voronoi:30", ""),
          // Ranks that own no unknown; then ranks without a cell, with no unknown at all or a few.
          new Case("example2 --mesh grid:2", ""),
          new Case("example3 --mesh grid:1", ""),
          new Case("example3 --mesh grid:1 --order 4", ""),
          new Case("example3 --mesh grid:1 --order 4", "--solver-option preset=gamg"));

  private static final Pattern SHARE =
      Pattern.compile(
          "petsc: rank \\d+: (\\d+) rows, (\\d+) entries, (\\d+) allocated, (\\d+) assembled");

  private static final Map<Integer, Job> JOBS = new HashMap<>();
  private static final Map<String, JsonNode> REFERENCES = new HashMap<>();

  @TempDir static Path scratch;

  @BeforeEach
  void needsPetsc() {
    Job.assumePetsc();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void figuresEqualThoseOfOneProcess(int ranks) throws Exception {
    List<JsonNode> results = job(ranks).results();
    assertThat(results).hasSameSizeAs(CASES);
    for (int i = 0; i < CASES.size(); i++) {
      JsonNode wanted = reference(CASES.get(i).arguments);
      JsonNode got = results.get(i);
      assertThat(got.at("/settings/solver").asText()).isEqualTo("petsc");
      for (String key : List.of("unknowns", "iterations", "warnings")) {
        assertThat(got.get(key)).as("%s of %s", key, CASES.get(i)).isEqualTo(wanted.get(key));
      }
      for (String key :
          List.of(
              "/errors/vertex",
              "/errors/l2",
              "/errors/h1",
              "/errors/h2",
              "/estimate",
              "/mu",
              "/probes/0/value")) {
        double value = wanted.at(key).asDouble();
        assertThat(got.at(key).asDouble())
            .as("%s of %s", key, CASES.get(i))
            .isCloseTo(value, within(1e-6 * Math.abs(value) + 1e-14));
      }
      for (String key : List.of("/value_error", "/probes/0/error")) {
        double bar = wanted.at(key).asDouble();
        assertThat(got.at(key).asDouble())
            .as("%s of %s", key, CASES.get(i))
            .isCloseTo(bar, within(1e-2 * bar));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void eachRankStoresAboutItsShare(int ranks) throws Exception {
    MatchResult whole = SHARE.matcher(job(1).err()).results().findFirst().orElseThrow();
    List<MatchResult> shares = SHARE.matcher(job(ranks).err()).results().toList();
    assertThat(shares).hasSize(ranks);
    assertThat(shares.stream().mapToLong(share -> count(share, 1)).sum())
        .isEqualTo(reference(CASES.get(0).arguments).get("unknowns").asLong());
    assertThat(shares.stream().mapToLong(share -> count(share, 2)).sum())
        .isEqualTo(count(whole, 2));
    double fair = (double) count(whole, 2) / ranks;
    for (MatchResult share : shares) {
      assertThat(count(share, 2) / fair).as("in PETSc").isBetween(0.85, 1.15);
      assertThat(count(share, 4) / fair).as("in Java").isBetween(0.85, 1.15);
      assertThat(count(share, 3)).as("allocated").isEqualTo(count(share, 2));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void piecesCoverTheMesh(int ranks) throws Exception {
    job(ranks);
    Path folder = scratch.resolve("ranks" + ranks).resolve("pieces");
    List<String> names =
        Pattern.compile("Source=\"([^\"]+)\"")
            .matcher(Files.readString(folder.resolve("solution.pvtu")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(names).hasSize(ranks);
    double area = 0;
    List<String> centres = new ArrayList<>();
    for (String name : names) {
      Mesh piece = MeshFiles.read(folder.resolve(name));
      area += piece.measure();
      IntStream.range(0, piece.cellCount())
          .mapToObj(c -> piece.cell(c).centroid())
          .forEach(x -> centres.add(Math.round(1e6 * x[0]) + "," + Math.round(1e6 * x[1])));
    }
    assertThat(centres).hasSize(CELLS).doesNotHaveDuplicates();
    assertThat(area).isCloseTo(4, within(1e-10));
  }

  private static long count(MatchResult share, int group) {
    return Long.parseLong(share.group(group));
  }

  private static Job job(int ranks) throws Exception {
    if (!JOBS.containsKey(ranks)) {
      List<String> lines =
          CASES.stream()
              .map(c -> "solve " + c.arguments + " --json --solver petsc " + c.extra)
              .toList();
      JOBS.put(
          ranks,
          Job.vem(
              Files.createDirectories(scratch.resolve("ranks" + ranks)), ranks, Map.of(), lines));
    }
    Job job = JOBS.get(ranks);
    assertThat(job.status()).as(job.err()).isZero();
    return job;
  }

  private static JsonNode reference(String arguments) throws Exception {
    if (!REFERENCES.containsKey(arguments)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      String[] words = ("solve " + arguments + " --json --quiet").split(" ");
      assertThat(Main.run(new PrintStream(out, true, UTF_8), System.err, words)).isZero();
      JsonNode result = new ObjectMapper().readTree(out.toByteArray());
      assertThat(result.at(result.has("errors") ? "/errors/h2" : "/value_error").asDouble())
          .isPositive();
      REFERENCES.put(arguments, result);
    }
    return REFERENCES.get(arguments);
  }
}
