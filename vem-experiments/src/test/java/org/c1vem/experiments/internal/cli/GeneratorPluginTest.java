package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's mesh generator serves wherever a built-in one does. */
public class GeneratorPluginTest {
  /** Rows of bricks in (−1, 1)², each shifted by half a brick. The host finds the hanging nodes. */
  public static final class Bricks implements MeshGenerator {
    @Override
    public String name() {
      return "bricks";
    }

    @Override
    public MeshData generate(Request request) {
      int n = (int) request.size()[0];
      MeshData mesh = new MeshData(request.name());
      for (int row = 0; row < n; row++) {
        double y = -1 + 2.0 * row / n;
        for (int half = -(row % 2); half < 2 * n; half += 2) {
          double left = -1 + Math.max(0.0, half) / n;
          double right = -1 + Math.min(2.0 * n, half + 2) / n;
          mesh.addPolygon(
              mesh.addVertex(left, y),
              mesh.addVertex(right, y),
              mesh.addVertex(right, y + 2.0 / n),
              mesh.addVertex(left, y + 2.0 / n));
        }
      }
      return mesh;
    }
  }

  @Test
  void aStudyTakesItsSeriesAndHasConditionNumbers(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("bricks.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + MeshGenerator.class.getName()));
      out.write(Bricks.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    Run study =
        Run.of(
            "study",
            "example2",
            "--mesh",
            "bricks:8,16",
            "--plugins",
            jar,
            "--condition",
            "--json");
    assertThat(study.status()).as(study.err()).isZero();
    JsonNode row = study.json().get("rows").get(1);
    assertThat(row.get("cells").asInt()).isEqualTo(16 * 16 + 8);
    assertThat(row.get("rates_h").get("h2").asDouble()).isCloseTo(1, within(0.15));
    assertThat(
            row.get("condition").asDouble()
                / study.json().get("rows").get(0).get("condition").asDouble())
        .isBetween(12.0, 20.0);
    assertThat(Run.of("solve", "example2", "--mesh", "bricks:4", "--plugins", jar).status())
        .isZero();
    assertThat(Run.of("plugins", "--plugins", jar).out()).contains("bricks", "maximum");
  }
}
