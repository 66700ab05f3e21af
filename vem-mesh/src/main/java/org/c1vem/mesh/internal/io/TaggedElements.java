package org.c1vem.mesh.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.c1vem.mesh.internal.topology.IntList;

/** Lines and polygons with a number each. Which of them are sides shows only once all is read. */
final class TaggedElements {
  private final List<int[]> corners = new ArrayList<>();
  private final IntList tags = new IntList();

  void add(Shape shape, int[] nodes, int tag) {
    if (shape.dimension == 1 || shape.dimension == 2) {
      add(nodes.length == shape.corners ? nodes : Arrays.copyOf(nodes, shape.corners), tag);
    }
  }

  void add(int[] loop, int tag) {
    corners.add(loop);
    tags.add(tag);
  }

  boolean hasSides(Cells cells) {
    return corners.stream().anyMatch(loop -> isSide(loop, cells));
  }

  /** Gives each side the labels of its tag, and returns whether there were any. */
  boolean label(Cells cells, IntFunction<List<String>> labels) {
    Map<Integer, List<String>> known = new HashMap<>();
    for (int i = 0; i < corners.size(); i++) {
      if (isSide(corners.get(i), cells)) {
        for (String label : known.computeIfAbsent(tags.get(i), labels::apply)) {
          cells.data.addSide(label, corners.get(i));
        }
      }
    }
    return known.values().stream().anyMatch(list -> !list.isEmpty());
  }

  /** Returns a tag as a label. In every format, 0 marks nothing. */
  static List<String> number(long tag) {
    return tag == 0 ? List.of() : List.of(Long.toString(tag));
  }

  private static boolean isSide(int[] loop, Cells cells) {
    return (loop.length == 2) == (cells.sideDimension() == 1);
  }
}
