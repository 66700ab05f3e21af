package org.c1vem.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.experiments.internal.results.Json;
import org.c1vem.mesh.MeshFiles;
import org.c1vem.mesh.Meshes;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String QUADRATIC = "A = [['2 + x', 0.5], [0.5, 1]]\nexact = 'x^2 + 3*x*y'\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void solvesAQuadraticExactlyAndPrintsJson() throws IOException {
    Path problem = file("p.toml", QUADRATIC);
    JsonNode json = Run.of("solve --mesh grid:4 --probe -0.5,0.25 --json", problem).json();
    assertThat(json.fieldNames())
        .toIterable()
        .contains("format_version", "dimension", "order", "mu", "estimate", "warnings", "seconds")
        .doesNotContain("iterations");
    assertThat(json.get("cells").asInt()).isEqualTo(16);
    // 9 inner vertices with 3 unknowns each, and the normal derivative at 12 on the sides.
    assertThat(json.get("unknowns").asInt()).isEqualTo(39);
    assertThat(json.get("errors")).hasSize(4).allMatch(error -> error.asDouble(1) < 1e-11);
    assertThat(json.at("/probes/0/value").asDouble()).isCloseTo(-0.125, within(1e-12));
    assertThat(json.at("/probes/0/gradient/1").asDouble()).isCloseTo(-1.5, within(1e-12));
  }

  @Test
  void passesEachOptionOn() throws IOException {
    Map<String, String> options =
        Map.of(
            "order",
            "3",
            "beta",
            "2.5",
            "quadrature",
            "gauss",
            "quadrature-degree",
            "5",
            "error-degree",
            "7",
            "interpolation",
            "scott-zhang",
            "solver",
            "ejml-lu",
            "curved-boundary-angle",
            "12.5");
    StringBuilder line = new StringBuilder("solve hjb1 --mesh grid:2 --json");
    options.forEach((name, value) -> line.append(" --" + name + " " + value));
    JsonNode json = Run.of(line.toString()).json();
    options.forEach(
        (name, value) -> assertThat(json.at("/settings/" + name).asText()).isEqualTo(value));
    assertThat(json.get("iterations").asInt()).isGreaterThan(1);
    assertThat(Run.of("solve hjb1 --mesh grid:2 --max-iterations 1").status()).isEqualTo(1);
  }

  @Test
  void printsTheSameInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(Run.of("solve EXAMPLE1 --mesh grid:2 --beta 1.5").out())
          .contains("4 cells", "0.6325")
          .containsPattern("H2 error +\\d\\.\\d{4}e[+-]\\d\\d");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void writesItsFiles() throws IOException {
    Path out = folder.resolve("new folder/run");
    Path matrix = folder.resolve("a.mtx");
    JsonNode json =
        Run.of("solve example2 --mesh grid:3 --json --out", out, "--export-matrix", matrix).json();
    assertThat(MeshFiles.read(out.resolve("solution.vtu")).cellCount()).isEqualTo(9);
    assertThat(new String(Files.readAllBytes(out.resolve("solution.vtu")), UTF_8))
        .contains("\"u\"", "\"gradient\"", "\"hessian\"", "\"mu\"", "\"error\"", "\"estimate\"");
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser csv = CSVParser.parse(out.resolve("results.csv"), UTF_8, format)) {
      CSVRecord row = csv.getRecords().get(0);
      assertThat(Double.parseDouble(row.get("h2"))).isEqualTo(json.at("/errors/h2").asDouble());
    }
    DMatrixSparseCSC expected =
        Scheme.builder()
            .build()
            .discretize(Problems.example2(2), Meshes.grid(Domain.cube(2), 3))
            .matrix();
    List<String> lines = Files.readAllLines(matrix);
    assertThat(lines)
        .hasSize(2 + expected.nz_length)
        .startsWith("%%MatrixMarket matrix coordinate real general", "20 20 " + expected.nz_length);
    for (String line : lines.subList(2, lines.size())) {
      String[] words = line.split(" ");
      assertThat(Double.parseDouble(words[2]))
          .isEqualTo(expected.get(Integer.parseInt(words[0]) - 1, Integer.parseInt(words[1]) - 1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          slove example1 | did you mean 'solve'
          solve | PROBLEM
          solve exmple1 | did you mean 'example1'
          solve absent.toml | no such file
          solve example1 extra | unexpected argument 'extra'
          solve example1 --oder 3 | did you mean '--order'
          solve example1 --order two | --order
          solve example1 --order 60 | order
          solve example1 --beta NaN | beta
          solve example1 --dim 4 | 2 or 3
          solve example3 --dim 3 | example3 is 2D
          solve example1 --mesh grid | grid:16
          solve example1 --mesh gird:4 | did you mean 'grid'
          solve example1 --mesh grid:100000 | grid:100000
          solve example1 --dim 3 --mesh grid:900 | a solve on grid:900 needs about
          solve example1 --mesh grid:900x900x800 | a solve on grid:900x900x800 needs about
          solve example1 --dim 2 --mesh grid:2x2x2 | has 3 counts, and the domain is in 2D
          solve example1 --dim 3 --mesh grid:9000x9000 | has 2 counts, and the domain is in 3D
          solve example3 --mesh grid:2x2x2 | use grid:N or grid:NxM
          solve example1 --mesh voronoi:99999x99999 | must be one number
          solve example1 --solver ejml | did you mean 'ejml-lu'
          solve example1 --probe 1.5,0 | outside
          solve example1 --probe 0,0,0 | 2 coordinates
          solve example1 --probe 0;0 | X,Y
          solve example1 --plugins absent.jar | absent.jar
          mesh absent.off | absent.off
          """)
  void refusesBadInputWithStatus2(String line, String cause) {
    Run run = Run.of(line, "--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("error: ", cause).doesNotContain("\tat ", "Exception");
  }

  @Test
  void checksItsOutputsBeforeTheMesh() throws IOException {
    Path problem = file("p.toml", QUADRATIC);
    assertThat(Run.of("solve example1 --mesh grid:100000 --out", problem).err())
        .contains("is not a folder");
    assertThat(Run.of("solve", problem, "--export-matrix", problem).err()).contains("an input");
    assertThat(Run.of("solve example1 --probe 5,5 --out", folder.resolve("o")).status())
        .isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactly("p.toml");
    assertThat(problem).hasContent(QUADRATIC);
  }

  @Test
  void takesTheDimensionFromTheMeshOrRefusesIt() throws IOException {
    Path cube = folder.resolve("cube.vtu");
    JsonNode mesh = Run.of("mesh grid:2 --dim 3 --json --out", cube).json();
    assertThat(mesh.get("vertices").asInt()).isEqualTo(27);
    assertThat(mesh.get("measure").asDouble()).isCloseTo(8, within(1e-13));
    assertThat(mesh.get("convex").asBoolean()).isTrue();
    assertThat(Run.of("solve example1 --json --mesh", cube).json().get("dimension").asInt())
        .isEqualTo(3);
    assertThat(Run.of("solve example2 --dim 2 --mesh", cube).err())
        .contains("is 3D, but --dim is 2");
    assertThat(Run.of("solve example3 --mesh", cube).err()).contains("example3 is a 2D problem");
    assertThat(Run.of("mesh voronoi:5 --problem example3").out()).containsPattern("measure +1\n");
  }

  @Test
  void takesACountForEachAxis() throws IOException {
    assertThat(Run.of("mesh grid:4×3X2 --json").json().get("vertices").asInt()).isEqualTo(60);
    assertThat(Run.of("solve example2 --json --mesh grid:40x4").json().get("cells").asInt())
        .isEqualTo(160);
    assertThat(Run.of("solve example1 --json --mesh grid:3x2x2").json().get("dimension").asInt())
        .isEqualTo(3);
  }

  @Test
  void warnsOfAnExactSolutionThatIsNone() throws IOException {
    Run run = Run.of("solve --mesh grid:2 --json", file("p.toml", QUADRATIC + "f = 0"));
    assertThat(run.json().at("/warnings/0").asText()).contains("does not solve");
    assertThat(run.err()).contains("warning: ", "does not solve");
  }

  @Test
  void writesJsonThatAnyParserTakes() {
    assertThat(Json.document(Map.of("μ", new double[] {Double.NaN, 1e-3})))
        .isEqualToIgnoringWhitespace("{\"format_version\": 1, \"\\u03BC\": [null, 0.001]}");
  }

  /** Fails as its option says. */
  public static final class FaultySolver implements LinearSolver {
    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public Analysis analyze(SystemStructure structure) {
      if (structure.options().contains("-memory")) {
        throw new OutOfMemoryError("Java heap space");
      }
      throw new IllegalStateException("a fault of my own");
    }
  }

  @Test
  void reportsAPluginsFailureInOneLine() throws IOException {
    Path jar = folder.resolve("faulty.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("META-INF/services/" + LinearSolver.class.getName()));
      zip.write(FaultySolver.class.getName().getBytes(UTF_8));
    }
    assertThat(Run.of("plugins --json --plugins", folder).json().findValuesAsText("name"))
        .contains("faulty", "ejml-lu", "vtu");
    String line = "solve example1 --mesh grid:2 --quiet --solver faulty --plugins";
    Run run = Run.of(line, jar);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("FaultySolver", "a fault of my own");
    assertThat(Run.of(line, jar, "--debug").err()).contains("\tat ");
    Run memory = Run.of(line, jar, "--solver-option", "-memory");
    assertThat(memory.status()).isEqualTo(1);
    assertThat(memory.err()).hasLineCount(1).contains("out of memory", "-Xmx");
  }
}
