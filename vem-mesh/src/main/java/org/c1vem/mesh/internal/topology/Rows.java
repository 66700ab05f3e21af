package org.c1vem.mesh.internal.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;

/** Rows of integers, stored one after another. A position is an index into all the items. */
public final class Rows {
  private final int[] starts;
  private final int[] items;

  /** Row r is {@code items[starts[r]]} up to, but without, {@code items[starts[r + 1]]}. */
  public Rows(int[] starts, int[] items) {
    this.starts = starts;
    this.items = items;
  }

  public static Rows of(int count, IntFunction<int[]> row) {
    int[] starts = new int[count + 1];
    IntList items = new IntList();
    for (int r = 0; r < count; r++) {
      Arrays.stream(row.apply(r)).forEach(items::add);
      starts[r + 1] = items.size();
    }
    return new Rows(starts, items.toArray());
  }

  /** Returns the items cut into rows of one length. */
  public static Rows uniform(int length, int[] items) {
    int[] starts = new int[items.length / length + 1];
    Arrays.setAll(starts, r -> r * length);
    return new Rows(starts, items);
  }

  public int count() {
    return starts.length - 1;
  }

  public int itemCount() {
    return items.length;
  }

  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return starts[row + 1];
  }

  public int length(int row) {
    return starts[row + 1] - starts[row];
  }

  public int item(int position) {
    return items[position];
  }

  /** Returns the item after a position, going round its row. */
  public int next(int row, int position) {
    return items[position + 1 == starts[row + 1] ? starts[row] : position + 1];
  }

  public int[] row(int row) {
    return Arrays.copyOfRange(items, starts[row], starts[row + 1]);
  }

  /** Returns rows of the same lengths that hold other items. */
  public Rows withItems(int[] others) {
    return new Rows(starts, others);
  }

  /** Returns the rows with each item replaced by its entry in a table. */
  public Rows mapped(int[] table) {
    return withItems(Loops.map(items, item -> table[item]));
  }

  /** Returns the rows with the chosen ones turned round; a row's first item stays first. */
  public Rows reversed(BitSet chosen) {
    int[] others = items.clone();
    for (int row = chosen.nextSetBit(0); row >= 0; row = chosen.nextSetBit(row + 1)) {
      for (int i = 1; i < length(row); i++) {
        others[starts[row] + i] = items[starts[row + 1] - i];
      }
    }
    return withItems(others);
  }

  /** Returns, for each item below {@code itemLimit}, the increasing rows that hold it. */
  public Rows transpose(int itemLimit) {
    return invert(itemLimit, true);
  }

  /** Returns, for each item below {@code itemLimit}, the increasing positions that hold it. */
  public Rows positions(int itemLimit) {
    return invert(itemLimit, false);
  }

  private Rows invert(int itemLimit, boolean toRows) {
    int[] offsets = new int[itemLimit + 1];
    for (int item : items) {
      offsets[item]++;
    }
    for (int i = 0; i < itemLimit; i++) {
      offsets[i + 1] += offsets[i];
    }
    int[] holders = new int[items.length];
    for (int r = count() - 1; r >= 0; r--) {
      for (int p = starts[r + 1] - 1; p >= starts[r]; p--) {
        holders[--offsets[items[p]]] = toRows ? r : p;
      }
    }
    return new Rows(offsets, holders);
  }
}
