package org.c1vem.support.internal.text;

/** The name, description and priority of a built-in plugin, as the API's Plugin asks for them. */
public abstract class Labelled {
  private final int priority;
  private final String name;
  private final String description;

  protected Labelled(int priority, String name, String description) {
    this.priority = priority;
    this.name = name;
    this.description = description;
  }

  public int priority() {
    return priority;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }
}
