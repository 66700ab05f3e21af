package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.text.Messages;

/** Names places for messages. Vertices go by their coordinates, since repair renumbers them. */
final class Places {
  private static final int LISTED_VERTICES = 4;

  private Places() {}

  static String cell(Cells cells, int cell) {
    return String.format(
        "cell %s (counting from 0) at %s",
        cell, vertex(cells, cells.loops.item(cells.firstPosition(cell))));
  }

  static String pair(int first, int second) {
    return String.format(
        "cells %s and %s (counting from 0)", Math.min(first, second), Math.max(first, second));
  }

  static String vertex(Cells cells, int vertex) {
    return Messages.point(cells.point(vertex));
  }

  static String point(Cells cells, double[] point) {
    return Messages.point(Arrays.copyOf(point, cells.dimension));
  }

  /** Names an edge by its ends, or a face by its first vertices. */
  static String side(Cells cells, int... vertices) {
    if (vertices.length == 2) {
      return "edge from " + vertex(cells, vertices[0]) + " to " + vertex(cells, vertices[1]);
    }
    return Arrays.stream(vertices)
        .limit(LISTED_VERTICES)
        .mapToObj(v -> vertex(cells, v))
        .collect(Collectors.joining(" ", "face ", vertices.length > LISTED_VERTICES ? " ..." : ""));
  }

  static InvalidInputException fault(Cells cells, int cell, String cause) {
    return new InvalidInputException(cell(cells, cell) + " " + cause);
  }

  static String counted(int count, String noun) {
    return count
        + " "
        + (count == 1 ? noun : noun.endsWith("ex") ? noun.replaceAll("ex$", "ices") : noun + "s");
  }
}
