package org.c1vem.formats.internal.triangle;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Limits;
import org.c1vem.formats.internal.common.NodeTags;
import org.c1vem.support.internal.files.TextFiles;

/** The two files of an RF, Triangle or TetGen mesh, whose {@code .node} files are alike. */
record NodeElePair(Path node, Path ele) {
  /** Names both files after either, with extensions in the same letter case. */
  static NodeElePair named(Path file) {
    String name = file.getFileName().toString();
    int dot = name.lastIndexOf('.') + 1;
    String extension = name.substring(dot);
    boolean isNode = extension.equalsIgnoreCase("node");
    String other = isNode ? "ele" : "node";
    boolean capitals = extension.equals(extension.toUpperCase(Locale.ROOT));
    Path partner =
        file.resolveSibling(
            name.substring(0, dot) + (capitals ? other.toUpperCase(Locale.ROOT) : other));
    return isNode ? new NodeElePair(file, partner) : new NodeElePair(partner, file);
  }

  /** Finds both files, in any letter case. */
  static NodeElePair find(Path file) throws IOException {
    NodeElePair pair = named(file);
    return new NodeElePair(existing(pair.node, file), existing(pair.ele, file));
  }

  private static Path existing(Path wanted, Path given) throws IOException {
    return wanted.equals(given)
        ? wanted
        : Cursor.inAnyCase(wanted)
            .orElseThrow(
                () -> new InvalidInputException(given + ": its partner " + wanted + " is missing"));
  }

  /** Finds the file of the same name with another extension, which need not exist. */
  Optional<Path> companion(String extension) {
    String name = node.getFileName().toString();
    try {
      return Cursor.inAnyCase(
          node.resolveSibling(name.substring(0, name.lastIndexOf('.') + 1) + extension));
    } catch (IOException e) {
      // The folder cannot be listed, and the file is not there under its usual name.
      return Optional.empty();
    }
  }

  /** The second number of the {@code .ele} header is 0 in RF, and otherwise the nodes per cell. */
  boolean isRf() throws IOException {
    try (BufferedReader lines = TextFiles.open(ele, Limits.BYTES, InvalidInputException::new)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String header = line.strip();
        if (!header.isEmpty() && !header.startsWith("#")) {
          return header.matches("[^\\s#]++\\s++[01](\\s.*|#.*)?");
        }
      }
      return false;
    }
  }

  /** Reads the vertices, and by their indices the boundary markers that are not 0. */
  NodeTags readNodes(MeshData data, Map<Integer, Integer> marked) {
    Cursor in = Cursor.open(node);
    int count = in.count("the number of vertices");
    if (count == 0) {
      throw in.error("there are no vertices; those of a .poly file are not read");
    }
    int dimension = in.atLineEnd() ? 2 : in.integer("the dimension", 2, 3);
    int attributes = in.atLineEnd() ? 0 : in.integer("the number of attributes", 0, Limits.COUNT);
    int markers = in.atLineEnd() ? 0 : in.integer("the number of boundary markers", 0, 1);
    in.skipWords();
    NodeTags tags = new NodeTags(data);
    for (int v = 0; v < count; v++) {
      long tag = in.whole("a node number");
      tags.add(in, tag, in.pointOnLine(dimension));
      in.requireUncut();
      double[] rest = in.numbersOnLine();
      if (markers == 1 && rest.length > attributes && (int) rest[attributes] != 0) {
        marked.put(tags.index(in, tag), (int) rest[attributes]);
      }
      // TetGen can add surface parameters, so only a plane mesh has a known width.
      if (rest.length > attributes + markers && dimension == 2) {
        throw in.error("the line has more numbers than the header announces");
      }
    }
    in.requireEnd();
    return tags;
  }
}
