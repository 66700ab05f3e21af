package org.c1vem.formula.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Symbolic differentiation with respect to the coordinates. */
final class Derivatives {
  private final Graph graph;
  private final int dimension;
  private final Map<Node, Node[]> gradients = new HashMap<>();

  Derivatives(Graph graph, int dimension) {
    this.graph = graph;
    this.dimension = dimension;
  }

  Node[] gradient(Node root) {
    for (Node node : Node.inOrder(List.of(root))) {
      if (!gradients.containsKey(node)) {
        Node[] gradient = new Node[dimension];
        Arrays.setAll(gradient, axis -> derive(node, axis));
        gradients.put(node, gradient);
      }
    }
    return Objects.requireNonNull(gradients.get(root));
  }

  private Node partial(Node node, int axis) {
    return Objects.requireNonNull(gradients.get(node))[axis];
  }

  private Node derive(Node node, int axis) {
    Graph g = graph;
    if (node.operands.length == 0 || node.op.isStep()) {
      return g.constant(node.op == Op.INPUT && node.number == axis ? 1 : 0);
    }
    Node a = node.operands[0];
    Node b = node.operands[node.operands.length - 1];
    Node da = partial(a, axis);
    Node db = partial(b, axis);
    return switch (node.op) {
      case ADD -> g.plus(da, db);
      case SUBTRACT -> g.minus(da, db);
      case NEGATE -> g.minus(g.constant(0), da);
      case MULTIPLY -> g.plus(g.times(da, b), g.times(a, db));
      case DIVIDE -> g.over(g.minus(da, g.times(node, db)), b);
      case POW ->
          g.plus(
              g.times(g.times(b, g.power(a, g.minus(b, g.constant(1)))), da),
              g.times(g.times(node, g.apply(Op.LOG, a)), db));
      case SELECT -> g.select(a, partial(node.operands[1], axis), db);
      case MAX -> g.select(isBelow(a, b), db, da);
      case MIN -> g.select(isBelow(a, b), da, db);
      case ATAN2 ->
          g.over(g.minus(g.times(b, da), g.times(a, db)), g.plus(g.times(a, a), g.times(b, b)));
      default -> g.times(slope(g, node.op, a), da);
    };
  }

  /** Whether a &lt; b. A tie goes by the side of increasing x, then y, then z, as with sgn₊. */
  private Node isBelow(Node a, Node b) {
    Node difference = graph.constant(0);
    for (int axis = dimension - 1; axis >= 0; axis--) {
      Node slope = graph.minus(partial(a, axis), partial(b, axis));
      difference = graph.select(slope, slope, difference);
    }
    Node tie = graph.apply(Op.LESS, difference, graph.constant(0));
    return graph.select(graph.apply(Op.EQUAL, a, b), tie, graph.apply(Op.LESS, a, b));
  }

  /** Returns f′(t) for a function f of one variable. */
  static Node slope(Graph g, Op f, Node t) {
    Node one = g.constant(1);
    Node value = g.apply(f, t);
    return switch (f) {
      case ABS -> g.apply(Op.SGN, t);
      case SIN -> g.apply(Op.COS, t);
      case COS -> g.apply(Op.NEGATE, g.apply(Op.SIN, t));
      case TAN -> g.plus(one, g.times(value, value));
      case ASIN -> g.over(one, g.apply(Op.SQRT, g.minus(one, g.times(t, t))));
      case ACOS -> g.apply(Op.NEGATE, slope(g, Op.ASIN, t));
      case ATAN -> g.over(one, g.plus(one, g.times(t, t)));
      case SINH -> g.apply(Op.COSH, t);
      case COSH -> g.apply(Op.SINH, t);
      case TANH -> g.minus(one, g.times(value, value));
      case ASINH -> g.over(one, g.apply(Op.SQRT, g.plus(g.times(t, t), one)));
      case ACOSH -> g.over(one, g.apply(Op.SQRT, g.minus(g.times(t, t), one)));
      case ATANH -> g.over(one, g.minus(one, g.times(t, t)));
      case EXP -> value;
      case LOG -> g.over(one, t);
      case SQRT -> g.over(g.constant(0.5), value);
      case CBRT -> g.over(g.constant(1.0 / 3), g.times(value, value));
      case ERF ->
          g.times(
              g.constant(2 / Math.sqrt(Math.PI)),
              g.apply(Op.EXP, g.apply(Op.NEGATE, g.times(t, t))));
      default -> throw new IllegalArgumentException(f + " is not a function of one variable");
    };
  }
}
