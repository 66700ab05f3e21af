package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The values that the manual shows, against other methods' values; and the bars on the command
 * line.
 */
class RightValuesTest {
  private static final Path ROOT = Path.of(System.getProperty("vem.root"));
  private static final Path POLYGON = ROOT.resolve("examples/polygon.toml");

  @TempDir Path folder;

  @ParameterizedTest
  @Tag("slow")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tutorial.md     | 0.2336    | solve plate.toml --mesh voronoi:400 --probe 0,0
          tutorial.md     | 0.2336    | solve plate.toml --mesh voronoi:400 --probe 0,0 --method paper
          tutorial.md     | 0.2336    | adapt plate.toml --mesh voronoi:50 --probe 0,0 --value-tolerance 0.002
          control.md      | 0.1592    | solve examples/exit-time.toml --mesh voronoi:100 --probe 0,0
          which-method.md | 0.2381011 | solve examples/polygon.toml --mesh voronoi:200 --probe 0,0
          which-method.md | 0.2381011 | solve examples/polygon.toml --mesh voronoi:200 --probe 0,0 --method paper
          """)
  void theManualShowsWhatIsPrintedAndThatIsRight(String page, double right, String command)
      throws IOException {
    String text = Files.readString(ROOT.resolve("docs").resolve(page));
    String[] words = command.split(" ", 3);
    Matcher saved = Pattern.compile("(?s)```toml\n(.*?)```").matcher(text);
    Path problem =
        words[1].startsWith("examples/") || !saved.find()
            ? ROOT.resolve(words[1])
            : Files.writeString(folder.resolve(words[1]), saved.group(1));
    String printed = Run.of(words[0] + " " + words[2], problem).out();
    MatchResult value =
        Pattern.compile("([\\d.]+) ± ([\\d.]+)")
            .matcher(printed)
            .results()
            .reduce((first, last) -> last)
            .orElseThrow();
    assertThat(text).contains(command).contains(value.group());
    assertThat(Double.parseDouble(value.group(1)))
        .isCloseTo(right, within(Double.parseDouble(value.group(2))));
  }

  @Test
  void aSolveHasItsBarsInEveryOutput() throws IOException {
    JsonNode json =
        Run.of("solve --mesh voronoi:100 --probe 0,0 --json --out", folder, POLYGON).json();
    assertThat(json.at("/settings/method").asText()).isEqualTo("robust");
    assertThat(json.at("/settings/form").asText()).isEqualTo("galerkin");
    assertThat(json.at("/probes/0/error").asDouble())
        .isBetween(
            Math.abs(json.at("/probes/0/value").asDouble() - 0.2381011),
            json.get("value_error").asDouble());
    assertThat(folder.resolve("solution.vtu"))
        .content(StandardCharsets.ISO_8859_1)
        .contains("value_error");
    assertThat(folder.resolve("results.csv")).content().contains("value_error");
    assertThat(folder.resolve("value-error.svg")).isNotEmptyFile();
  }

  @Test
  void aProbeHasABarWhereTheSolutionIsKnownToo() throws IOException {
    JsonNode json = Run.of("solve example2 --mesh grid:8 --probe 0.5,0.5 --json").json();
    double error = Math.abs(json.at("/probes/0/value").asDouble() - 1);
    assertThat(json.at("/probes/0/error").asDouble()).isBetween(error, 3 * error);
    assertThat(json.has("value_error")).isFalse();
  }

  @Test
  void aValueThatIsSmallBesideItsBarIsWarnedOf() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("p.toml"), "A = [[1, 0], [0, 1]]\nf = -1\ng = '10*x - 0.29'");
    assertThat(Run.of("solve --mesh grid:8 --probe 0,0", problem).err())
        .contains("at (0, 0)", "the value there")
        .doesNotContain("range");
    assertThat(Run.of("solve --mesh grid:8 --probe 0.5,0", problem).err())
        .doesNotContain("warning");
  }

  @Test
  void aValueToleranceThatIsNotMetIsNotClaimed() throws IOException {
    Run run =
        Run.of(
            "adapt --mesh voronoi:30 --probe 0,0 --value-tolerance 1e-7 --max-unknowns 400 --json",
            POLYGON);
    assertThat(run.json().get("stop").asText()).isEqualTo("max_unknowns");
    assertThat(run.json().at("/rows/0/probes/0/error").asDouble()).isPositive();
    assertThat(run.err()).contains("was not met");
  }

  @Test
  void aStudyKeepsOneMethodOrComparesThoseThatAreNamed() throws IOException {
    assertThat(
            Run.of("study --mesh voronoi:40,80 --order 2,3 --json", POLYGON)
                .json()
                .findValuesAsText("method"))
        .hasSize(4)
        .containsOnly("robust");
    assertThat(
            Run.of("study example2 --mesh grid:2 --method paper,robust --json")
                .json()
                .findValuesAsText("method"))
        .containsExactly("paper", "robust");
    assertThat(Run.of("solve example2 --method robus").err()).contains("did you mean 'robust'");
  }
}
