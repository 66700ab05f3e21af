package org.c1vem.formats.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.c1vem.support.internal.geometry.IntList;

/** Lines and polygons with a number each. Which of them are sides shows only once all is read. */
public final class TaggedElements {
  private final List<int[]> corners = new ArrayList<>();
  private final IntList tags = new IntList();

  public void add(Shape shape, int[] nodes, int tag) {
    if (shape.dimension == 1 || shape.dimension == 2) {
      add(nodes.length == shape.corners ? nodes : Arrays.copyOf(nodes, shape.corners), tag);
    }
  }

  public void add(int[] loop, int tag) {
    corners.add(loop);
    tags.add(tag);
  }

  public boolean hasSides(CellCollector cells) {
    return corners.stream().anyMatch(loop -> isSide(loop, cells));
  }

  /** Gives each side the labels of its tag, and returns whether there were any. */
  public boolean label(CellCollector cells, IntFunction<List<String>> labels) {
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
  public static List<String> number(long tag) {
    return tag == 0 ? List.of() : List.of(Long.toString(tag));
  }

  private static boolean isSide(int[] loop, CellCollector cells) {
    return (loop.length == 2) == (cells.sideDimension() == 1);
  }
}
