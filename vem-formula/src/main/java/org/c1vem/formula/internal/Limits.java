package org.c1vem.formula.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Resolves 0 · ∞ and 0/0 at a point. The chain rule gives such a form for the gradient of both
 * |x|^1.6 and |x|^0.6 at the origin; only the orders of the factors tell that one is 0 and the
 * other is infinite. A limit is accepted where two rays agree on it. They start on the side of
 * sgn₊, and on another side if the expression is not defined there.
 */
record Limits(List<Node> nodes, List<Node> outputs, int dimension) {
  /** Arbitrary directions, off the axes and diagonals on which formulas tend to be special. */
  private static final double[][] RAYS = {{1, 0.6180339887, 0.4142135624}, {0.5772156649, 1, 0.8}};

  /** Replaces each NaN among the results by its finite limit, if it has one. */
  void replaceNaNs(double[] inputs, double[] results) {
    double[] values = valuesAt(inputs);
    BitSet open = new BitSet();
    for (int i = 0; i < results.length; i++) {
      open.set(i, Double.isNaN(results[i]));
    }
    for (int orthant = 0; orthant < 1 << dimension && !open.isEmpty(); orthant++) {
      LeadingTerm[] first = terms(values, RAYS[0], orthant);
      LeadingTerm[] second = terms(values, RAYS[1], orthant);
      for (int i = 0; i < results.length; i++) {
        LeadingTerm a = first[outputs.get(i).id];
        LeadingTerm b = second[outputs.get(i).id];
        if (open.get(i) && !(Double.isNaN(a.base()) && Double.isNaN(b.base()))) {
          open.clear(i);
          double limit = a.limit();
          if (Double.isFinite(limit) && Math.abs(limit - b.limit()) <= 1e-12 * Math.abs(limit)) {
            results[i] = limit;
          }
        }
      }
    }
  }

  private double[] valuesAt(double[] inputs) {
    double[] values = new double[nodes.get(nodes.size() - 1).id + 1];
    for (Node node : nodes) {
      values[node.id] =
          switch (node.op) {
            case CONSTANT -> node.number;
            case INPUT -> inputs[(int) node.number];
            default ->
                node.op.apply(
                    Arrays.stream(node.operands).mapToDouble(x -> values[x.id]).toArray());
          };
    }
    return values;
  }

  private LeadingTerm[] terms(double[] values, double[] ray, int orthant) {
    LeadingTerm[] terms = new LeadingTerm[values.length];
    for (Node node : nodes) {
      if (node.op == Op.INPUT && node.number < dimension) {
        int axis = (int) node.number;
        double slope = ((orthant >> axis) & 1) == 0 ? ray[axis] : -ray[axis];
        terms[node.id] = LeadingTerm.of(values[node.id], slope, 1);
      } else if (node.operands.length == 0 || node.op.isStep()) {
        // Branches are those taken at the point itself.
        terms[node.id] = LeadingTerm.constant(values[node.id]);
      } else if (node.op == Op.SELECT) {
        double condition = values[node.operands[0].id];
        terms[node.id] =
            Double.isNaN(condition)
                ? LeadingTerm.UNKNOWN
                : terms[node.operands[condition == 0 ? 2 : 1].id];
      } else {
        Node last = node.operands[node.operands.length - 1];
        terms[node.id] = combine(node.op, terms[node.operands[0].id], terms[last.id]);
      }
    }
    return terms;
  }

  private static LeadingTerm combine(Op op, LeadingTerm a, LeadingTerm b) {
    return switch (op) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.times(-1));
      case NEGATE -> a.times(-1);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.times(b.power(-1));
      case POW ->
          b.order() == Double.POSITIVE_INFINITY
              ? a.power(b.base())
              : a.apply(Op.LOG).times(b).apply(Op.EXP);
      case MAX -> larger(a, b);
      case MIN -> larger(a.times(-1), b.times(-1)).times(-1);
      case ATAN2 ->
          a.sign() == 0 || b.sign() == 0
              ? LeadingTerm.UNKNOWN
              : LeadingTerm.of(
                  Math.atan(a.times(b.power(-1)).limit()) + (b.sign() < 0 ? a.sign() * Math.PI : 0),
                  0,
                  0);
      default -> a.apply(op);
    };
  }

  private static LeadingTerm larger(LeadingTerm a, LeadingTerm b) {
    LeadingTerm excess = b.plus(a.times(-1));
    return excess.sign() > 0 ? b : excess.sign() < 0 ? a : a.plus(excess);
  }
}
