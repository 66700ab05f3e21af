package org.c1vem.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshFormat;
import org.c1vem.formats.internal.common.Signature;
import org.c1vem.formats.internal.common.VerticalPlanes;
import org.c1vem.support.internal.text.Messages;

/** Chooses an installed format by a file's extension and content, and runs it. */
public final class Formats {
  private final List<MeshFormat> all = new ArrayList<>();

  public Formats(ClassLoader plugins) {
    try {
      ServiceLoader.load(MeshFormat.class, plugins).forEach(all::add);
    } catch (ServiceConfigurationError e) {
      throw new InvalidInputException("a mesh format cannot be loaded: " + e.getMessage(), e);
    }
  }

  /** Reads a file as it is, before any repair. */
  public MeshData read(Path file) {
    if (!Files.exists(file)) {
      throw new InvalidInputException(file + ": no such file");
    }
    try {
      return VerticalPlanes.laidFlat(formatOf(file).read(file));
    } catch (IOException e) {
      throw new InvalidInputException(file + ": cannot be read: " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      // Each count is checked before it is used, but their sum can still be too much.
      throw new InvalidInputException(
          file + ": does not fit in the memory of the Java heap; raise -Xmx in JAVA_OPTS", e);
    }
  }

  /** Writes a valid mesh of the given dimension. */
  public void write(MeshData mesh, int dimension, Path file) {
    List<MeshFormat> writers = all.stream().filter(format -> format.writes(dimension)).toList();
    List<MeshFormat> candidates = writers.stream().filter(format -> takes(format, file)).toList();
    if (candidates.isEmpty()) {
      throw new InvalidInputException(
          "%s: a %sD mesh can be written as %s"
              .formatted(file, dimension, String.join(", ", extensions(writers))));
    }
    try {
      preferred(file, candidates).write(mesh, file);
    } catch (IOException e) {
      throw new InvalidInputException(file + ": cannot be written: " + e.getMessage(), e);
    }
  }

  private MeshFormat formatOf(Path file) throws IOException {
    boolean isFolder = Files.isDirectory(file);
    List<MeshFormat> candidates =
        all.stream().filter(f -> isFolder ? f.alwaysInspects() : takes(f, file)).toList();
    List<MeshFormat> recognizing = new ArrayList<>();
    for (MeshFormat format : candidates) {
      if ((candidates.size() == 1 && !format.alwaysInspects()) || format.recognizes(file)) {
        recognizing.add(format);
      }
    }
    if (!recognizing.isEmpty()) {
      return preferred(file, recognizing);
    }
    Optional<Signature> known = Signature.inContentOf(file).or(() -> Signature.inNameOf(file));
    if (known.isPresent()) {
      return all.stream()
          .filter(format -> format.name().equals(known.get().format()))
          .findFirst()
          .orElseThrow(() -> known.get().refusal(file));
    }
    if (isFolder) {
      throw new InvalidInputException(file + ": is a folder, not a file");
    }
    if (!candidates.isEmpty()) {
      throw new InvalidInputException(file + ": is in none of the formats " + names(candidates));
    }
    String name = String.valueOf(file.getFileName());
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
    throw new InvalidInputException(
        file + ": " + Messages.unknown("mesh file extension", extension, extensions(all)));
  }

  private static boolean takes(MeshFormat format, Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return format.extensions().stream().anyMatch(extension -> name.endsWith("." + extension));
  }

  private static MeshFormat preferred(Path file, List<MeshFormat> formats) {
    int top = formats.stream().mapToInt(MeshFormat::priority).max().orElseThrow();
    List<MeshFormat> best = formats.stream().filter(format -> format.priority() == top).toList();
    if (best.size() > 1) {
      throw new InvalidInputException(
          file + ": the formats " + names(best) + " all take this file, with the same priority");
    }
    return best.get(0);
  }

  private static List<String> extensions(List<MeshFormat> formats) {
    return formats.stream()
        .flatMap(format -> format.extensions().stream())
        .map(extension -> "." + extension)
        .distinct()
        .sorted()
        .toList();
  }

  private static String names(List<MeshFormat> formats) {
    return formats.stream().map(MeshFormat::name).collect(Collectors.joining(", "));
  }
}
