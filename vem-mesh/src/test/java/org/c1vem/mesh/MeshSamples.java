package org.c1vem.mesh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.Formats;

/** Small files of the rectangle [0,2]×[0,1.5] and the box [0,2]×[0,1]×[0,1.5], of 12 vertices. */
final class MeshSamples {
  static final double MEASURE = 3;
  static final Path RESOURCES =
      Path.of(System.getProperty("vem.root"), "vem-mesh/src/test/resources/org/c1vem/mesh");
  static final Formats FORMATS = new Formats(MeshFiles.class.getClassLoader());

  private MeshSamples() {}

  static Path path(String name) {
    return Path.of(System.getProperty("vem.root"), "vem-mesh-io/src/test/resources/samples", name);
  }

  static List<String> all() throws IOException {
    // The piece of a parallel mesh is no whole sample.
    return files().stream().filter(name -> !name.contains("/piece-")).toList();
  }

  private static List<String> files() throws IOException {
    try (Stream<Path> files = Files.walk(path(""))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> path("").relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  static List<String> text() throws IOException {
    return all().stream().filter(n -> !n.matches(".*(\\.mat|endian.*|binary.*|raw.*)")).toList();
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** Copies a sample, with its partner or with the rest of its folder. */
  static Path copy(String name, Path folder) throws IOException {
    String pattern = name.replaceAll("(node|ele)$", "(node|ele)").replaceAll("/.*", "/.*");
    for (String sample : files()) {
      if (sample.matches(pattern)) {
        Files.createDirectories(folder.resolve(sample).getParent());
        Files.write(folder.resolve(sample), Files.readAllBytes(path(sample)));
      }
    }
    return folder.resolve(name);
  }

  /** Returns everything that a reader found, before any mending, in a form that compares. */
  static String content(Path file) {
    MeshData data = FORMATS.read(file);
    return Arrays.deepToString(
        new Object[] {
          data.vertices().toArray(), data.polygons().toArray(), data.polyhedra().toArray()
        });
  }
}
