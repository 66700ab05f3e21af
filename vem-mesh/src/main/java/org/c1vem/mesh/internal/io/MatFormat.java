package org.c1vem.mesh.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;

/** The MATLAB files of PolyMesher and mVEM: a matrix of nodes and a cell array of elements. */
public final class MatFormat extends BuiltInFormat {
  private static final List<List<String>> PAIRS =
      List.of(List.of("node", "elem"), List.of("node", "element"), List.of("node3", "elem3"));

  public MatFormat() {
    super("mat", "PolyMesher and mVEM MATLAB files", "mat");
  }

  @Override
  public MeshData read(Path file) {
    MatVariables variables = new MatVariables(file);
    Set<String> wanted = PAIRS.stream().flatMap(List::stream).collect(Collectors.toSet());
    Map<String, MatFile.Entry> entries = parse(file, variables.select(wanted));
    List<List<MatFile.Entry>> found =
        PAIRS.stream()
            .filter(entries.keySet()::containsAll)
            .map(pair -> pair.stream().map(entries::get).toList())
            .toList();
    if (found.size() != 1) {
      throw new InvalidInputException(
          file
              + ": expected one pair of variables out of node and elem, Node and Element, node3 and"
              + " elem3; the file has "
              + variables.names);
    }
    return new MatMesh(file, found.get(0).get(0), found.get(0).get(1)).read();
  }

  private static Map<String, MatFile.Entry> parse(Path file, byte[] content) {
    MatFile parsed;
    try {
      parsed =
          Mat5.newReader(Sources.wrap(content))
              .setBufferAllocator(new OnHeap())
              .disableSubsystemProcessing()
              .readMat();
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException(file + ": a variable is damaged: " + e.getMessage(), e);
    }
    Map<String, MatFile.Entry> entries = new HashMap<>();
    for (MatFile.Entry entry : parsed.getEntries()) {
      if (entries.put(entry.getName().toLowerCase(Locale.ROOT), entry) != null) {
        throw new InvalidInputException(
            file + ": two variables are called " + entry.getName() + ", but for letter case");
      }
    }
    return entries;
  }

  /** The library's default takes native memory, which would have to be released by hand. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
