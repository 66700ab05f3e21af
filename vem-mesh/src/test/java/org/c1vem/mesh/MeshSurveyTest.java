package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Compares convexity and quality with an independent survey of other people's meshes. */
class MeshSurveyTest {
  @Test
  void agreesWithTheManifest() throws IOException {
    Path manifest =
        Path.of(System.getProperty("vem.root"), "..", "shared", "meshes", "manifest.tsv");
    assumeTrue(Files.exists(manifest), "the sample meshes are not here");
    List<String> rows = Files.readAllLines(manifest);
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      String[] fields = row.split("\t", -1);
      String name = fields[0];
      Mesh mesh = MeshFiles.read(manifest.resolveSibling(name));
      MeshQuality quality = MeshQuality.of(mesh);
      assertThat(mesh.whyNotConvex().isEmpty()).as(name).isEqualTo(fields[9].equals("yes"));
      assertThat(quality.nonConvexCells())
          .as(name)
          .isEqualTo((int) figure(row, "(\\d+) non-convex cell"));
      assertThat(quality.rho() == 0).as(name).isEqualTo(row.contains("of them not star-shaped"));
      // The survey has two digits, and measures cells before hanging nodes are added to them.
      if (!row.contains("NOT listed")) {
        assertThat(quality.eta())
            .as(name)
            .isCloseTo(figure(row, "edge/diameter ([0-9.]+)"), withinPercentage(5));
      }
    }
  }

  private static double figure(String row, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(row);
    return matcher.find() ? Double.parseDouble(matcher.group(1)) : 0;
  }
}
