package org.c1vem.formula.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;

/** Makes expressions, folding constants and sharing equal subexpressions. Not thread-safe. */
public final class Graph {
  /** A free limit on the memory that a file can ask for; four times the characters of a formula. */
  static final int MAX_NODES = 200_000;

  private final Map<Node, Node> nodes = new HashMap<>();

  public Node constant(double value) {
    return shared(Op.CONSTANT, value);
  }

  /** Returns the entry of a program's input at an index. The coordinates come first. */
  public Node input(int index) {
    return shared(Op.INPUT, index);
  }

  /** Applies an operation as it is written: 0 × NaN stays NaN. */
  Node apply(Op op, Node... operands) {
    double[] values = new double[operands.length];
    boolean constant = true;
    for (int i = 0; i < operands.length; i++) {
      constant &= operands[i].isConstant();
      values[i] = operands[i].number;
    }
    if (constant) {
      return constant(op.apply(values));
    }
    if (op == Op.POW && operands[1].is(1)) {
      return operands[0];
    }
    if (op == Op.SQRT && isSquare(operands[0])) {
      return apply(Op.ABS, operands[0].operands[0]);
    }
    if ((op == Op.ADD || op == Op.MULTIPLY) && operands[0].id > operands[1].id) {
      return shared(op, 0, operands[1], operands[0]);
    }
    return shared(op, 0, operands);
  }

  /** Copies expressions of another graph, with the given nodes for its inputs. */
  List<Node> copy(List<Node> roots, List<Node> inputs) {
    List<Node> originals = Node.inOrder(roots);
    int[][] operands = Node.operandPlaces(originals);
    List<Node> copies = new ArrayList<>();
    for (Node node : originals) {
      Node[] in = Arrays.stream(operands[copies.size()]).mapToObj(copies::get).toArray(Node[]::new);
      copies.add(
          switch (node.op) {
            case CONSTANT -> constant(node.number);
            case INPUT -> inputs.get((int) node.number);
            default -> apply(node.op, in);
          });
    }
    return roots.stream().map(root -> copies.get(originals.indexOf(root))).toList();
  }

  private static boolean isSquare(Node node) {
    return (node.op == Op.POW && node.operands[1].is(2))
        || (node.op == Op.MULTIPLY && node.operands[0].id == node.operands[1].id);
  }

  Node not(Node condition) {
    return apply(Op.EQUAL, condition, constant(0));
  }

  // The methods below build derivatives. There a constant 0 means "does not depend on", and so
  // absorbs whatever it multiplies.

  Node plus(Node a, Node b) {
    return a.is(0) ? b : b.is(0) ? a : apply(Op.ADD, a, b);
  }

  Node minus(Node a, Node b) {
    return b.is(0) ? a : a.is(0) ? apply(Op.NEGATE, b) : apply(Op.SUBTRACT, a, b);
  }

  Node times(Node a, Node b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    return b.is(0) || a.is(1) ? b : apply(Op.MULTIPLY, a, b);
  }

  Node over(Node a, Node b) {
    return a.is(0) ? a : apply(Op.DIVIDE, a, b);
  }

  Node power(Node base, Node exponent) {
    return exponent.is(0) ? constant(1) : apply(Op.POW, base, exponent);
  }

  Node select(Node condition, Node then, Node otherwise) {
    return then.is(0) && otherwise.is(0) ? then : apply(Op.SELECT, condition, then, otherwise);
  }

  private Node shared(Op op, double number, Node... operands) {
    if (nodes.size() >= MAX_NODES) {
      throw new InvalidInputException(
          "the formulas and their derivatives pass the limit of " + MAX_NODES + " operations");
    }
    Node node = new Node(nodes.size(), op, number, operands);
    Node known = nodes.putIfAbsent(node, node);
    return known == null ? node : known;
  }
}
