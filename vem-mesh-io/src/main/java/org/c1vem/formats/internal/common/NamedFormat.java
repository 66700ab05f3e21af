package org.c1vem.formats.internal.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.mesh.MeshFormat;

/** Holds the name, the description and the extensions of a format. */
public abstract class NamedFormat implements MeshFormat {
  private final String name;
  private final String description;
  private final List<String> extensions;

  public NamedFormat(String name, String description, String... extensions) {
    this.name = name;
    this.description = description;
    this.extensions = List.of(extensions);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  /** Takes any file whose start does not show another format, so that damage is named in full. */
  @Override
  public boolean recognizes(Path file) throws IOException {
    return Signature.inContentOf(file).map(found -> found.format().equals(name)).orElse(true);
  }

  /** Returns the length of a vertex list, followed by the list. */
  public static String counted(int[] vertices) {
    StringBuilder text = new StringBuilder().append(vertices.length);
    for (int vertex : vertices) {
      text.append(' ').append(vertex);
    }
    return text.toString();
  }

  /** Returns three coordinates, with the digits that read back to the same numbers. */
  public static String coordinates(double[] x) {
    return x[0] + " " + x[1] + " " + (x.length > 2 ? x[2] : 0.0);
  }
}
