package org.c1vem.formats.internal.common;

/**
 * A format that gives way to any other of its extension. A plugin written before it was built in
 * then keeps its files, and meets no tie.
 */
public abstract class YieldingFormat extends NamedFormat {
  public YieldingFormat(String name, String description, String... extensions) {
    super(name, description, extensions);
  }

  @Override
  public int priority() {
    return -1;
  }
}
