package org.c1vem.formats.internal.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.c1vem.api.mesh.MeshFormat;
import org.c1vem.support.internal.text.Labelled;

/** A built-in format, with its extensions. */
public abstract class NamedFormat extends Labelled implements MeshFormat {
  /** The priority of a format that was built in after 1.0.0: an older plugin keeps its files. */
  protected static final int FALLBACK = -1;

  private final List<String> extensions;

  protected NamedFormat(int priority, String name, String description, String... extensions) {
    super(priority, name, description);
    this.extensions = List.of(extensions);
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  @Override
  public boolean alwaysInspects() {
    return true;
  }

  /** Takes any file whose start does not show another format, so that damage is named in full. */
  @Override
  public boolean recognizes(Path file) throws IOException {
    return !Files.isDirectory(file)
        && Signature.inContentOf(file).map(found -> found.format().equals(name())).orElse(true);
  }

  /** Returns the length of a vertex list, followed by the list. */
  public static String counted(int[] vertices) {
    return vertices.length
        + Arrays.stream(vertices).mapToObj(v -> " " + v).collect(Collectors.joining());
  }

  /** Returns three coordinates, with the digits that read back to the same numbers. */
  public static String coordinates(double[] x) {
    return x[0] + " " + x[1] + " " + (x.length > 2 ? x[2] : 0.0);
  }
}
