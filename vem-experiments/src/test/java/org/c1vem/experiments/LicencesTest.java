package org.c1vem.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LicencesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("vem.root"), "vem-experiments/src/main/dist/licences");

  @Test
  void everyBundledJarIsListed() throws IOException {
    String table = Files.readString(FOLDER.resolve("README.md"));
    try (InputStream list = getClass().getResourceAsStream("/bundled-libraries.txt")) {
      assumeTrue(list != null, "Maven writes the list of bundled jars");
      // In a Maven repository a jar is at ARTIFACT/VERSION/FILE.
      assertThat(new String(list.readAllBytes(), UTF_8).split(File.pathSeparator))
          .extracting(jar -> Path.of(jar).getParent().getParent().getFileName().toString())
          .contains("picocli")
          .filteredOn(artifact -> !table.contains("| `" + artifact + "`"))
          .filteredOn(artifact -> !table.contains(", `" + artifact + "`"))
          .as("jars that %s does not list", FOLDER.resolve("README.md"))
          .isEmpty();
    }
  }

  @Test
  void everyTextThatIsNamedExists() throws IOException {
    String table = Files.readString(FOLDER.resolve("README.md"));
    assertThat(Pattern.compile("`([^`/]+\\.txt)`").matcher(table).results())
        .isNotEmpty()
        .allSatisfy(name -> assertThat(FOLDER.resolve(name.group(1))).isNotEmptyFile());
  }
}
