package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Solves on meshes as other programs' authors saved them. */
@Tag("slow")
class PublishedFormatsTest {
  private static final String QUADRATIC = "'x^2 + 3*x*y - y^2/2'";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachHasItsStatedSizeAndPassesAPatchTest() throws IOException {
    Path meshes = Path.of(System.getProperty("vem.root"), "..", "shared", "more-meshes");
    assumeTrue(Files.isDirectory(meshes), "the collection of published meshes is absent");
    return Files.readAllLines(meshes.resolve("manifest.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(meshes.resolve(row[0]), row)));
  }

  private void check(Path file, String[] row) throws IOException {
    Mesh mesh = MeshFiles.read(file);
    assertThat(mesh.dimension() + " " + mesh.vertexCount() + " " + mesh.cellCount())
        .isEqualTo(row[4] + " " + row[5] + " " + row[6]);
    // The manifest has twelve digits.
    assertThat(mesh.measure() / Double.parseDouble(row[7])).isCloseTo(1, within(1e-11));
    StringBuilder problem =
        new StringBuilder(
            mesh.dimension() == 2
                ? "A = [[2, 0.5], [0.5, 1]]\n"
                : "A = [[2, 0.5, 0], [0.5, 2, 0], [0, 0, 2]]\n");
    problem.append("exact = " + QUADRATIC + "\n");
    List<String> labels = MeshFiles.statedLabels(mesh);
    if (!labels.isEmpty()) {
      problem.append("[boundary]\n");
      labels.forEach(label -> problem.append(label + " = " + QUADRATIC + "\n"));
    }
    Path toml = Files.writeString(folder.resolve("patch.toml"), problem);
    JsonNode json = Run.of("solve --json --mesh", file, toml).json();
    assertThat(json.get("errors")).isNotEmpty().allMatch(error -> error.asDouble(1) < 1e-7);
  }
}
