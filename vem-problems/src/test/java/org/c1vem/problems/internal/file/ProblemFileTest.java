package org.c1vem.problems.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileTest {
  private static final String LAPLACE = "A = [[1, 0], [0, 1]]\n";
  private static final String FULL =
      """
      version = 1
      A = [["k + x", 0.5], [0.5, "min(3, pi)"]]  # a comment with [[ and "
      b = [1, "y"]
      c = 2
      exact = "x^2 * y"
      gamma = 0.25
      lambda = "k/4"
      [define]
      k = 2
      [domain]
      box = [[0, 1], [-1, "sin(pi/2)"]]
      """;

  @TempDir Path folder;

  private ProblemFile read(byte[] content) throws IOException {
    return ProblemFile.read(Files.write(folder.resolve("p.toml"), content));
  }

  private ProblemFile read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static Coefficients at(Problem problem, int cell, double... x) {
    return problem.policy().optimal(Site.of(cell, x), Jet.constant(x.length, 0), 0);
  }

  @Test
  void readsTheSameInAnyEncodingCaseAndLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (byte[] content :
          List.of(
              FULL.getBytes(UTF_8),
              ("\ufeff" + FULL).getBytes(UTF_8),
              FULL.replace("\n", "\r\n").getBytes(UTF_16),
              FULL.getBytes(UTF_16LE),
              FULL.toUpperCase(Locale.ROOT).getBytes(UTF_8))) {
        Problem problem = read(content).problem();
        Coefficients k = at(problem, 0, 1, 2);
        assertThat(k.a()).isDeepEqualTo(new double[][] {{3, 0.5}, {0.5, 3}});
        // A:∇²u = 3·4 + 2, b·∇u = 4 + 2 and cu = 4.
        assertThat(k.f()).isEqualTo(16);
        assertThat(problem.lambda()).hasValue(0.5);
        assertThat(problem.scaling().orElseThrow().applyAsDouble(Site.of(0, 0, 0))).isEqualTo(0.25);
        assertThat(problem.domain().points())
            .isDeepEqualTo(new double[][] {{0, -1}, {1, -1}, {0, 1}, {1, 1}});
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exakt = 1 | line 2 | did you mean 'exact'
          exact = 'x + z' | line 2, exact: column 5 | no z
          exact = x | line 2, column 9 | in straight quotes
          exact = 1;EXACT = 2 | line 3 | repeats the key
          exact = nan | line 2 | not finite
          exact = true | line 2 | a number, or a formula
          f = 1 | p.toml | g is missing
          version = 2;novelty = 1 | line 2 | newer release
          exact = 1;b = [1] | line 3 | expected 2 entries
          exact = 1;lambda = 0 | line 3 | positive
          exact = 1;lambda = 'x' | line 3 | constant
          exact = 1;cost = 1 | line 3 | [controls]
          [domain];box = [[0, 1], [0, 1]];exact = 1 | line 4 | top of the file
          exact = 1;[domain];box = [[0, 1], [0, 1], [0, 1]] | line 4 | 2D
          exact = 1;[domain];box = [[0, 1], [1, 0]] | line 4, domain.box[2] | lower end
          exact = 1;[domain];vertices = [[0, 1], [1, 0]] | line 4 | at least 3
          exact = 1;[define];x = 2 | line 4 | taken
          exact = 1;[define];p = 'q';q = 1 | line 4 | unknown name 'q'
          exact = 1;[controls];box = {t = [0, 1]} | line 3 | optimum
          exact = 't';[controls];optimum = 'sup';box = {t = [0, 1]} | line 2 | coordinates only
          exact = 1;[controls];optimum = 'inf';list = [{s = 1, t = 1}, {s = 2}] | line 5 | s, t
          exact = 1;[cells];p = [1, 2];q = [1] | line 5 | one for each cell
          f = [[[[[[[[[[[[[[[[[[[[1 | line 2 | limit of 16
          """)
  void namesThePlaceAndTheCause(String lines, String place, String cause) {
    assertThatThrownBy(() -> read(LAPLACE + lines.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("p.toml", place, cause);
  }

  @Test
  void warnsWhereTheExactSolutionDoesNotFit() throws IOException {
    var mesh = Meshes.grid(Domain.cube(2), 3);
    String start = LAPLACE + "exact = 'sin(pi*x)*sin(pi*y)'\n";
    assertThat(read(start + "g = 0\nf = '-2*pi^2*sin(pi*x)*sin(pi*y)'").check(mesh)).isEmpty();
    ProblemFile wrong = read(start + "g = 'x/1000'\nf = '2*pi^2*sin(pi*x)*sin(pi*y)'");
    assertThat(wrong.check(mesh)).singleElement().asString().contains("does not solve");
    assertThat(wrong.check()).hasSize(1);
    assertThat(at(wrong.problem(), 0, 0.5, 0.5).f())
        .isCloseTo(2 * Math.PI * Math.PI, within(1e-14));
  }

  @Test
  void takesDataCellByCellOnAMeshThatFits() throws IOException {
    ProblemFile file = read(LAPLACE + "f = 'k + x'\ng = 0\n[cells]\nk = [10, 20, 30, 40]");
    assertThat(at(file.problem(), 2, 0.5, 0).f()).isEqualTo(30.5);
    assertThat(file.check(Meshes.grid(Domain.cube(2), 2))).isEmpty();
    assertThatThrownBy(() -> file.check(Meshes.grid(Domain.cube(2), 1)))
        .hasMessageContainingAll("4 cells", "has 1");
    assertThat(file.problem().cellCount()).hasValue(4);
    assertThatThrownBy(() -> at(file.problem(), 4, 0, 0)).hasMessageContaining("4 cells");
  }

  @Test
  void readsOrRefusesEveryMutation() throws IOException {
    Path examples = Path.of(System.getProperty("vem.root"), "examples");
    List<String> samples =
        List.of(
            FULL,
            Files.readString(examples.resolve("hjb1.toml")),
            Files.readString(examples.resolve("switching3d.toml")));
    String alphabet = "[]{}()\"'=,.#\\\n-+^e019x \0";
    Random random = new Random(3);
    int trials = Integer.getInteger("vem.mutations", 400);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(samples.get(trial % samples.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int place = random.nextInt(text.length());
        char letter = alphabet.charAt(random.nextInt(alphabet.length()));
        text.replace(place, place + random.nextInt(4), random.nextBoolean() ? "" : "" + letter);
      }
      try {
        read(text.toString()).check();
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("p.toml");
        refused++;
      }
    }
    assertThat(refused).isBetween(trials / 4, trials - trials / 20);
  }
}
