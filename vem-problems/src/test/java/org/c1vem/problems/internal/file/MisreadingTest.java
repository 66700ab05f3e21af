package org.c1vem.problems.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MisreadingTest {
  private static final String PLANE = "A = [[1, 0], [0, 1]];";
  private static final String SPACE = "A = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];";
  private static final Mesh SQUARE = Meshes.grid(Domain.cube(2), 2);

  @TempDir Path folder;

  private ProblemFile read(String lines) throws IOException {
    return ProblemFile.read(Files.writeString(folder.resolve("p.toml"), lines.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [define];rate = 20;c = 'rate' | line 6, define.c | top of the file
          [define];Spare = 1 | line 5, define.Spare | never used
          [cells];c = [1, 2, 3, 4] | line 5, cells.c | top of the file
          [controls];optimum = 'sup';[[controls.list]];c = 1 | line 7 | top of the file
          [domain];vertices = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]] | (1, 1) | polygon
          [domain];vertices = [[0, 0], [900, 0], [900, 1], [450, 0.9], [0, 1]] | (450, 0.9) | polygon
          """)
  void warnsOfWhatHasNoEffect(String tables, String place, String cause) throws IOException {
    ProblemFile file = read(PLANE + "f = 1;g = 0;" + tables);
    assertThat(file.check()).singleElement().asString().contains("p.toml", place, cause);
    assertThat(file.check(SQUARE)).isEqualTo(file.check());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f = 'C';g = 0;[define];c = 2",
        "f = 1;[boundary];top = 'k';[define];j = 1;k = '0*j'",
        "f = 1;g = 0;[domain];vertices = [[0, 0], [1, 0], [0, 1], [1, 1]]",
        "f = 1;g = 0;[domain];vertices = [[0, 0], [3, 0], [1, 0.6666], [0, 1]]",
        "f = 1;g = 0;[domain];polygon = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]"
      })
  void isSilentOnWhatIsMeant(String lines) throws IOException {
    assertThat(read(PLANE + lines).check()).isEmpty();
  }

  @Test
  void warnsOfAnLShapedPrism() throws IOException {
    String level = "[0, 0, Z], [2, 0, Z], [2, 1, Z], [1, 1, Z], [1, 2, Z], [0, 2, Z],";
    String points = level.replace("Z", "0") + level.replace("Z", "1");
    assertThat(read(SPACE + "exact = 1;[domain];vertices = [" + points + "]").check())
        .singleElement()
        .asString()
        .contains("(1, 1, 0)", "mesh file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(x) | gradient jumps by 2 at (0,
          sin(9*x*y) + abs(x + y - 0.3)/1000 | gradient jumps by 0.00283
          1e6 + max(x, 0.98) | gradient jumps by 1 at (0.98,
          max(0, 0.04 - x^2 - y^2) | gradient jumps by 0.4
          acos(cos(4*y)) | kink
          sqrt(abs(y - 0.1)) | gradient
          if(x < y, x^2, x^2 + 0.5) | exact jumps by 0.5
          floor(3*x) | exact jumps by 1
          atan2(y, x) | exact jumps by 6.28
          """)
  void findsAJumpOrAKink(String exact, String cause) throws IOException {
    ProblemFile file = read(PLANE + "exact = '" + exact + "'");
    assertThat(file.check(SQUARE)).singleElement().asString().contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*abs(x)",
        "abs(x - y)^1.51",
        "max(0, 0.25 - x^2 - y^2)^2",
        "if(x < 0, sin(x), x) + sgn(y)*y^2",
        "(x^2 + y^2)^0.55",
        "(x^2 + y^2)*log(x^2 + y^2)",
        "abs(x - 1) + sqrt(y + 1)",
        "tanh(1e5*x) + sin(300*y)/(2 + x)",
        "if(x^2 + y^2 < 0.25, exp(-1/(0.25 - x^2 - y^2)), 0)",
        "1e-30*abs(x)^3",
        "1e9 + x/(3 + y)",
        "abs(x)^2 - x^2 + y/(y + 2)*(y + 2)"
      })
  void passesAFunctionWithAContinuousGradient(String exact) throws IOException {
    ProblemFile file = read(PLANE + "exact = '" + exact + "'");
    assertThat(file.check(SQUARE)).isEmpty();
    assertThat(file.check()).isEmpty();
  }

  @Test
  void looksOnlyInsideTheDomain() throws IOException {
    MeshData ell = new MeshData("L");
    for (double[] x : new double[][] {{0, 0}, {1, 0}, {1, 1}, {-1, 1}, {-1, -1}, {0, -1}}) {
      ell.addVertex(x);
    }
    ell.addPolygon(0, 1, 2, 3);
    ell.addPolygon(0, 3, 4, 5);
    ProblemFile corner =
        read(PLANE + "exact = 'hypot(x, y)^(4/3)*sin(4/3*mod(atan2(y, x), 2*pi))'");
    assertThat(corner.check(Mesh.of(ell))).isEmpty();
    assertThat(corner.check(SQUARE)).hasSize(1);
    String ring = "exact = 'max(x^2 + y^2, 0.2)';[domain];level = '0.25 - x^2 - y^2'";
    assertThat(read(PLANE + ring).check()).isEmpty();
    assertThat(read(SPACE + "exact = 'abs(z - x)'").check()).hasSize(1);
  }

  @Test
  void isSilentOnTheExamples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("vem.root"), "examples"))) {
      List<Path> problems = files.filter(file -> file.toString().endsWith(".toml")).toList();
      assertThat(problems)
          .isNotEmpty()
          .allSatisfy(file -> assertThat(ProblemFile.read(file).check()).isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          c = .5 | write 0.5 for .5
          c = 5.  # .25 | write 5.0 for 5.
          b = ['.25,', -.5e3] | write -0.5e3 for -.5e3
          b = [1.e-3, 0] | write 1.0e-3 for 1.e-3
          c = −1 | type - for a minus sign
          c =\u00a01 | no-break
          [define];b = [1, 0] | top of the file
          [cells];c = 2 | top of the file
          """)
  void givesTheRemedy(String lines, String remedy) {
    assertThatThrownBy(() -> read(PLANE + "exact = 1;" + lines))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(remedy);
  }
}
