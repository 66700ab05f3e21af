package org.c1vem.formula.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.c1vem.api.InvalidInputException;

/** The names that formulas may use: the coordinates, pi, e, and whatever is added. */
public final class Scope {
  private static final Set<String> RESERVED = Set.of("x", "y", "z", "pi", "e", "and", "or", "not");

  private final Graph graph = new Graph();
  private final Map<String, Node> names = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private int inputs;

  public Scope(int dimension) {
    for (int axis = 0; axis < dimension; axis++) {
      names.put("xyz".substring(axis, axis + 1), graph.input(inputs++));
    }
    names.put("pi", graph.constant(Math.PI));
    names.put("e", graph.constant(Math.E));
  }

  public Graph graph() {
    return graph;
  }

  public Node parse(String text) {
    return Parser.parse(text, graph, names, used);
  }

  /** Returns whether any formula parsed so far has this name in it. */
  public boolean isUsed(String name) {
    return used.contains(name);
  }

  /** Names the next entry of a program's input. */
  public Node addInput(String name) {
    return define(name, graph.input(inputs++));
  }

  public Node define(String name, Node value) {
    String key = name.toLowerCase(Locale.ROOT);
    if (!name.matches("[A-Za-z_][A-Za-z0-9_]*")) {
      throw new InvalidInputException(
          "a name is made of the letters a to z, digits and _, and does not start with a digit");
    }
    if (RESERVED.contains(key) || Functions.names().contains(key) || names.containsKey(key)) {
      throw new InvalidInputException("the name '" + key + "' is taken; choose another");
    }
    names.put(key, value);
    return value;
  }
}
