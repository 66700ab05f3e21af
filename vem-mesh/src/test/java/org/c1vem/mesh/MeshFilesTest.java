package org.c1vem.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshFormat;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.c1vem.mesh.MeshSamples#all")
  void samplesFillTheirDomain(String name) {
    Mesh mesh = MeshFiles.read(MeshSamples.path(name));
    assertThat(mesh.dimension()).isEqualTo(name.startsWith("rectangle") ? 2 : 3);
    assertThat(mesh.vertexCount()).isEqualTo(12);
    assertThat(mesh.measure()).isCloseTo(MeshSamples.MEASURE, within(1e-14));
  }

  @TestFactory
  Stream<DynamicTest> publishedMeshesHaveTheirStatedCountsAndMeasure() throws IOException {
    Path meshes = Path.of(System.getProperty("vem.root"), "..", "shared", "meshes");
    assumeTrue(Files.isDirectory(meshes), "the collection of published meshes is absent");
    return Files.readAllLines(meshes.resolve("manifest.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(meshes.resolve(row[0]), row)));
  }

  private static void check(Path file, String[] row) {
    Mesh mesh = MeshFiles.read(file);
    assertThat(mesh.dimension() + " " + mesh.vertexCount() + " " + mesh.cellCount())
        .isEqualTo(row[5] + " " + row[6] + " " + row[7]);
    assertThat(mesh.measure() / Double.parseDouble(row[8])).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("org.c1vem.mesh.MeshSamples#text")
  void encodingAndLineEndsChangeNothing(String name) throws IOException {
    Path file = MeshSamples.copy(name, folder);
    String expected = MeshSamples.content(file);
    String text = Files.readString(file);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String variant :
          List.of(text, "\ufeff" + text.replace("\n", "\r\n"), text.replace('\n', '\r'))) {
        Files.writeString(file, variant, Charset.forName(charset));
        assertThat(MeshSamples.content(file)).as(charset).isEqualTo(expected);
      }
    }
    Files.writeString(
        file, text.replace("a rectangle", "à côté").replace("a box", "Würfel"), ISO_8859_1);
    assertThat(MeshSamples.content(file)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void letterCaseAndLocaleChangeNothing(String language) throws IOException {
    Locale before = Locale.getDefault();
    List<String> names = MeshSamples.text().stream().filter(n -> !n.contains("base64")).toList();
    List<String> expected =
        names.stream().map(MeshSamples::path).map(MeshSamples::content).toList();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      for (String name : names) {
        // The pieces that an index names are needed beside both copies.
        Path capital = folder.resolve("capitals").resolve(name.toUpperCase(Locale.ROOT));
        Files.createDirectories(capital.getParent());
        Files.createDirectories(folder.resolve(name).getParent());
        if (name.endsWith("pvtu")) {
          for (Path piece : MeshSamples.list(MeshSamples.copy(name, folder).getParent())) {
            Files.copy(piece, capital.resolveSibling(piece.getFileName()));
          }
        }
        String text = Files.readString(MeshSamples.path(name));
        Files.writeString(folder.resolve(name), text.toLowerCase(Locale.ROOT));
        Files.writeString(capital, text.toUpperCase(Locale.ROOT));
      }
      assertThat(names.stream().map(folder::resolve).map(MeshSamples::content)).isEqualTo(expected);
      assertThat(
              names.stream()
                  .map(name -> folder.resolve("capitals").resolve(name.toUpperCase(Locale.ROOT)))
                  .map(MeshSamples::content))
          .isEqualTo(expected);
      for (String name : List.of("rectangle.off", "box.ele", "box-base64.vtu")) {
        MeshFiles.write(MeshFiles.read(MeshSamples.path(name)), folder.resolve(name));
        assertThat(MeshFiles.read(folder.resolve(name)).measure()).isCloseTo(3, within(1e-14));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void findsThePartnerOfAPairInAnyCase() throws IOException {
    Path ele = MeshSamples.copy("tetgen.1.ele", folder);
    Path node = Files.move(folder.resolve("tetgen.1.node"), folder.resolve("tetgen.1.Node"));
    assertThat(MeshFiles.read(ele).cellCount()).isEqualTo(12);
    Files.delete(node);
    assertThatThrownBy(() -> MeshFiles.read(ele)).hasMessageContaining("tetgen.1.node is missing");
  }

  @Test
  void suggestsTheNearestExtension() throws IOException {
    Path file = Files.writeString(folder.resolve("a.tpy2"), "Vertices");
    assertThatThrownBy(() -> MeshFiles.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("did you mean '.typ2'");
  }

  @Test
  void readsAThirdPartyFormat() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(MeshFormat.class.getName()), OutlineFormat.class.getName());
    Path file = Files.writeString(folder.resolve("a.outline"), "0 0\n3 0\n0 4\n");
    try (URLClassLoader plugins =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(MeshFiles.read(file, plugins).measure()).isCloseTo(6, within(1e-14));
      assertThatThrownBy(() -> MeshFiles.read(file)).hasMessageContaining("'.outline'");
    }
  }
}
