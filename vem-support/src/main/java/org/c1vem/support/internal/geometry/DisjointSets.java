package org.c1vem.support.internal.geometry;

import java.util.stream.IntStream;

/** Union and find on the integers below a size. Each set is named by its least member. */
public final class DisjointSets {
  private final int[] parents;
  private int count;

  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
    count = size;
  }

  public int count() {
    return count;
  }

  public int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  public void join(int a, int b) {
    int first = find(a);
    int second = find(b);
    if (first != second) {
      parents[Math.max(first, second)] = Math.min(first, second);
      count--;
    }
  }
}
