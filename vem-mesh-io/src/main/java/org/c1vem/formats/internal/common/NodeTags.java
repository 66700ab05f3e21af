package org.c1vem.formats.internal.common;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.c1vem.api.mesh.MeshData;

/** Finds vertices by the numbers that a file gives them, which may have gaps and any order. */
public final class NodeTags {
  private final MeshData data;
  private final Map<Long, Integer> sparse = new HashMap<>();

  /** Index plus one, by tag. Its length is bounded by the vertex count, whatever the tags are. */
  private int[] dense = new int[1024];

  private long largest;

  public NodeTags(MeshData data) {
    this.data = data;
  }

  /** Adds a vertex. The pieces of a partitioned mesh may repeat one. */
  public void add(Cursor in, long tag, double[] point) {
    int known = find(tag);
    if (known >= 0) {
      if (!Arrays.equals(point, data.vertices().get(known))) {
        throw in.error("node " + tag + " is defined twice, at different places");
      }
      return;
    }
    int index = data.addVertex(point);
    largest = Math.max(largest, tag);
    if (tag >= dense.length && tag < Math.min(8L * index, Limits.COUNT)) {
      dense = Arrays.copyOf(dense, 2 * (int) tag);
    }
    if (tag >= 0 && tag < dense.length) {
      dense[(int) tag] = index + 1;
    } else {
      sparse.put(tag, index);
    }
  }

  public int index(Cursor in, long tag) {
    int index = find(tag);
    if (index < 0) {
      throw in.error("a cell uses node " + tag + ", which is not defined");
    }
    return index;
  }

  /** Reads a tag as text, and returns the index of its vertex. */
  public int read(Cursor in) {
    long tag = in.whole("a node number");
    if (tag > 0 && 10 * tag <= largest) {
      in.requireUncut();
    }
    return index(in, tag);
  }

  private int find(long tag) {
    int index = tag >= 0 && tag < dense.length ? dense[(int) tag] - 1 : -1;
    return index >= 0 ? index : sparse.getOrDefault(tag, -1);
  }
}
