package org.c1vem.mesh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshFormat;

/** The manual's example of a format: one polygon, with a line of coordinates for each corner. */
public final class OutlineFormat implements MeshFormat {
  @Override
  public String name() {
    return "outline";
  }

  @Override
  public List<String> extensions() {
    return List.of("outline");
  }

  @Override
  public MeshData read(Path file) throws IOException {
    MeshData data = new MeshData(file.toString());
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      try {
        String[] words = lines.get(i).strip().split("\\s+");
        data.addVertex(Arrays.stream(words).mapToDouble(Double::parseDouble).toArray());
      } catch (NumberFormatException e) {
        throw new InvalidInputException(file + ", line " + (i + 1) + ": expected numbers", e);
      }
    }
    data.addPolygon(IntStream.range(0, lines.size()).toArray());
    return data;
  }
}
