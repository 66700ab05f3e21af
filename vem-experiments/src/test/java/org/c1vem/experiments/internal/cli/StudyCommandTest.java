package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.machine.Memory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  private static Path problem(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("problem.toml"), "A = [[1, 0], [0, 1]]\n" + text);
  }

  private static List<CSVRecord> csv(Path folder) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(folder.resolve("results.csv"))))
        .getRecords();
  }

  @Test
  void ratesStayWithinASeries() throws IOException {
    JsonNode rows =
        Run.of("study example2 --json --mesh grid:4,8 grid:3,9 --order 2,3").json().get("rows");
    assertThat(rows)
        .extracting(row -> row.get("order") + " " + row.get("cells"))
        .containsExactly("2 16", "2 64", "2 9", "2 81", "3 16", "3 64", "3 9", "3 81");
    for (int i = 0; i < 8; i += 2) {
      JsonNode coarse = rows.get(i);
      JsonNode fine = rows.get(i + 1);
      double gain = Math.log(coarse.at("/errors/h2").asDouble() / fine.at("/errors/h2").asDouble());
      assertThat(coarse.get("rates_h")).isEmpty();
      assertThat(fine.at("/rates_h/h2").asDouble())
          .isCloseTo(gain / Math.log(i % 4 == 0 ? 2 : 3), within(1e-9));
      assertThat(fine.at("/rates_unknowns/h2").asDouble())
          .isCloseTo(
              gain / Math.log(fine.get("unknowns").asDouble() / coarse.get("unknowns").asDouble()),
              within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "study example2 --json --mesh grid:8x2,16x4 | 16 | 64",
        "study example2 --json --mesh grid:2,3x2x2 | 8 | 12"
      })
  void aSeriesTakesACountForEachAxis(String line, int coarse, int fine) throws IOException {
    JsonNode rows = Run.of(line).json().get("rows");
    assertThat(rows).extracting(row -> row.get("cells").asInt()).containsExactly(coarse, fine);
    assertThat(rows.at("/1/rates_h").has("h2")).isTrue();
  }

  @Test
  void differencesFromTheFinestAreTheErrorsUpToItsOwn(@TempDir Path folder) throws IOException {
    String line = "study --json --mesh grid:3,8,9 voronoi:20 --order 2,4 --";
    JsonNode known =
        Run.of(line, problem(folder, "exact = 'sin(pi*x)*sin(pi*y)'")).json().get("rows");
    JsonNode unknown =
        Run.of(line, problem(folder, "f = '-2*pi^2*sin(pi*x)*sin(pi*y)'\ng = 0"))
            .json()
            .get("rows");
    for (int i = 0; i < 4; i++) {
      assertThat(unknown.get(i).has("errors")).isFalse();
      for (String norm : List.of("l2", "h1", "h2")) {
        // The triangle inequality. Rows 1 and 3 are not nested in the finest, so the rule is
        // inexact.
        double error = known.get(i).at("/errors/" + norm).asDouble();
        double own = known.get(6).at("/errors/" + norm).asDouble() + (i % 2) * 0.02 * error;
        assertThat(unknown.get(i).at("/differences/" + norm).asDouble())
            .isCloseTo(error, within(own));
      }
    }
    assertThat(unknown.at("/2/rates_h/h2").asDouble()).isCloseTo(1, within(0.1));
    assertThat(unknown.get(5).get("rates_h").has("h2")).as("next to the finest").isFalse();
    assertThat(unknown.get(6).has("differences")).as("the finest").isFalse();
  }

  @Test
  void roundOffAndRepeatedMeshesGiveNoRate(@TempDir Path folder) throws IOException {
    Path file = problem(folder, "exact = '1e6*(x^2 + x*y) + 0.1'");
    assertThat(Run.of("study --json --mesh grid:3,7 --order 2,4 --", file).json().get("rows"))
        .allMatch(row -> row.get("rates_h").isEmpty());
    assertThat(Run.of("study --mesh grid:3,7 --", file).out()).contains("may be round-off");
    assertThat(Run.of("study example2 --json --mesh grid:4,4").json().at("/rows/1/rates_h"))
        .isEmpty();
    // A small solution is not round-off.
    file = problem(folder, "exact = '1e-20*sin(x + y)'");
    assertThat(
            Run.of("study --json --mesh grid:4,8 --", file)
                .json()
                .at("/rows/1/rates_h/h2")
                .asDouble())
        .isCloseTo(1, within(0.1));
  }

  @Test
  void aFailedStudyKeepsItsRows(@TempDir Path folder) throws IOException {
    Run run = Run.of("study example1 --mesh grid:2,4,10000000 --out", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).contains("grid:4", "did not finish");
    assertThat(csv(folder)).extracting(row -> row.get("cells")).containsExactly("4", "16");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("failed before its end", "--mesh grid:2,4,10000000", "<dt>seed");
  }

  @Test
  void namesStayText(@TempDir Path folder) throws Exception {
    Path mesh = folder.resolve("<b>&_%{.off");
    Files.writeString(mesh, "OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n");
    Path file = problem(folder, "exact = 'sin(x)' # </pre><script>");
    Path out = folder.resolve("out");
    assertThat(Run.of("study", file, "--out", out, "--mesh", mesh, "grid:2").status()).isZero();
    String html = Files.readString(out.resolve("report.html"));
    assertThat(html).doesNotContain("<b>", "<script").contains("&#60;b&#62;&#38;_%{.off");
    assertThat(html).as("nothing is fetched").doesNotContainPattern("(src|href)=\"(?!data:)");
    assertThat(out.resolve("table.tex"))
        .content()
        .contains("\\textless{}b\\textgreater{}\\&\\_\\%\\{.off");
    assertThat(csv(out).get(0).get("mesh")).endsWith("<b>&_%{.off");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("mesh-1.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<b>&_%{.off");
  }

  @Test
  void adaptWritesItsStepsAndSaysWhyItStopped(@TempDir Path folder) throws IOException {
    JsonNode run = Run.of("adapt example3 --max-unknowns 100 --json --out", folder).json();
    assertThat(run.get("stop").asText()).isEqualTo("max_unknowns");
    assertThat(run.get("rows"))
        .hasSizeGreaterThan(2)
        .hasSameSizeAs(csv(folder))
        .allMatch(row -> row.get("unknowns").asInt() <= 100);
    assertThat(folder.resolve("solution.vtu")).exists();
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("Step 0", "convergence-h2.svg")
        .doesNotContain("not finished");
  }

  @Test
  void reproduceSkipsOnlyWhatMemoryRefuses() {
    assertThat(
            ReproduceCommand.isTooLarge(catchThrowable(() -> Meshes.grid(Domain.cube(3), 100_000))))
        .isTrue();
    assertThat(
            ReproduceCommand.isTooLarge(
                catchThrowable(
                    () ->
                        Memory.require(
                            "it",
                            Runtime.getRuntime().maxMemory() + 1e3,
                            0,
                            InvalidInputException::new))))
        .isTrue();
    assertThat(ReproduceCommand.isTooLarge(catchThrowable(() -> Meshes.grid(Domain.cube(3), 0))))
        .isFalse();
  }

  @Test
  void adaptRefusesDataGivenByCell(@TempDir Path folder) throws IOException {
    Run run =
        Run.of("adapt --mesh grid:2", problem(folder, "f = 'k'\ng = 0\n[cells]\nk = [1, 2, 3, 4]"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("adapting would split");
  }

  @Test
  void reproduceFailsWhenTheMethodLocks() {
    Run run = Run.of("reproduce --example 2 --dim 2 --order 3 --beta 1e6");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("disagreeing: 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "study example1 --mesh grid:4,,8 | no such file",
        "study example1 --mesh grid:4 gird:8 | did you mean 'grid'",
        "study example1 --mesh grid:4 grid:x | is not a size",
        "study example1 --mesh grid:4 voronoi:4x4 | must be one number",
        "study example1 --mesh grid:8x2,16x0 | whole number",
        "study example1 --order 2,1 | from 2 to",
        "study example1 --solver multifrontal,lu | unknown",
        "adapt example3 --fraction 2 | at most 1",
        "reproduce --example 3 --dim 3 | no such experiment"
      })
  void slipsAreRefusedBeforeAnySolve(String line, String message) {
    Run run = Run.of(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }
}
