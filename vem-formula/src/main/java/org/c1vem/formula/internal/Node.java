package org.c1vem.formula.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** A subexpression. Its {@link Graph} keeps one copy of each, numbered after its operands. */
public final class Node {
  final int id;
  final Op op;
  final Node[] operands;

  /** The value of a constant, or the index of an input. */
  final double number;

  Node(int id, Op op, double number, Node... operands) {
    this.id = id;
    this.op = op;
    this.number = number;
    this.operands = operands;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean is(double value) {
    return isConstant() && number == value;
  }

  /** Returns whether this is a constant or a condition, and so has no slope anywhere. */
  public boolean isStepwise() {
    Node last = this;
    while (last.op == Op.SELECT && last.operands[1].isStepwise()) {
      last = last.operands[2];
    }
    return last.isConstant() || last.op.isStep();
  }

  /** Returns whether this is built only from operations that are smooth everywhere. */
  public boolean isSmooth() {
    return inOrder(List.of(this)).stream().allMatch(Node::isSmoothOperation);
  }

  private boolean isSmoothOperation() {
    return switch (op) {
      case CONSTANT, INPUT, ADD, SUBTRACT, MULTIPLY, NEGATE -> true;
      case SIN, COS, ATAN, SINH, COSH, TANH, ASINH, EXP, ERF -> true;
      case DIVIDE -> operands[1].isConstant();
      case POW -> operands[1].is(Math.abs(Math.rint(operands[1].number)));
      default -> false;
    };
  }

  /** Returns the value of a constant. */
  public double value() {
    return number;
  }

  /** Returns the indices of the inputs on which this expression depends. */
  public BitSet inputs() {
    BitSet inputs = new BitSet();
    for (Node node : inOrder(List.of(this))) {
      if (node.op == Op.INPUT) {
        inputs.set((int) node.number);
      }
    }
    return inputs;
  }

  /** Returns the largest subexpressions of others that use only the first so many inputs. */
  public static List<Node> partsWithin(List<Node> roots, int inputs) {
    BitSet beyond = new BitSet();
    List<Node> parts = new ArrayList<>();
    for (Node node : inOrder(roots)) {
      if ((node.op == Op.INPUT && node.number >= inputs)
          || Arrays.stream(node.operands).anyMatch(operand -> beyond.get(operand.id))) {
        beyond.set(node.id);
        Arrays.stream(node.operands).filter(operand -> !beyond.get(operand.id)).forEach(parts::add);
      }
    }
    return parts;
  }

  /** Lists all subexpressions, operands first. A long sum is a deep graph, so nothing recurses. */
  static List<Node> inOrder(List<Node> roots) {
    BitSet seen = new BitSet();
    List<Node> found = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!seen.get(node.id)) {
        seen.set(node.id);
        found.add(node);
        pending.addAll(Arrays.asList(node.operands));
      }
    }
    found.sort(Comparator.comparingInt(node -> node.id));
    return found;
  }

  /** Returns, for each node of such a list, the places of its operands in the list. */
  static int[][] operandPlaces(List<Node> inOrder) {
    int[] ids = inOrder.stream().mapToInt(node -> node.id).toArray();
    int[][] places = new int[ids.length][];
    for (int n = 0; n < ids.length; n++) {
      Node[] operands = inOrder.get(n).operands;
      places[n] = Arrays.stream(operands).mapToInt(x -> Arrays.binarySearch(ids, x.id)).toArray();
    }
    return places;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Node that)
        || op != that.op
        || Double.compare(number, that.number) != 0) {
      return false;
    }
    for (int i = 0; i < operands.length; i++) {
      if (operands[i].id != that.operands[i].id) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 31 * op.name().hashCode() + Double.hashCode(number);
    for (Node operand : operands) {
      hash = 92821 * hash + operand.id;
    }
    return hash;
  }
}
