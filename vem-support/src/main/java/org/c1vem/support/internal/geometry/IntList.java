package org.c1vem.support.internal.geometry;

import java.util.Arrays;

/** A growing list of integers. */
public final class IntList {
  private int[] items;
  private int size;

  public IntList() {
    this(8);
  }

  public IntList(int capacity) {
    items = new int[capacity];
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2 + 8);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public int removeLast() {
    return items[--size];
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
