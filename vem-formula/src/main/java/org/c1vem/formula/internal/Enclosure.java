package org.c1vem.formula.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.support.internal.math.Vectors;

/** Bounds the roughness of some expressions on a polytope. Thread-safe. */
public final class Enclosure {
  /**
   * The hull is shrunk by this share, so that a jump along one of its sides is outside it. That
   * exceeds round-off on cells down to 10⁻⁶ of their distance from the origin.
   */
  private static final double SHRINK = 1e-9;

  private final List<Node> nodes;
  private final int[][] operands;
  private final int[] outputs;
  private final int dimension;

  /** Whether each node depends on the coordinates, and whether it is affine in them. */
  private final boolean[] varies;

  private final boolean[] affine;

  /** Takes expressions whose first {@code dimension} inputs are the coordinates. */
  public Enclosure(List<Node> expressions, int dimension) {
    this.dimension = dimension;
    nodes = Node.inOrder(expressions);
    operands = Node.operandPlaces(nodes);
    varies = new boolean[nodes.size()];
    affine = new boolean[nodes.size()];
    for (int n = 0; n < operands.length; n++) {
      Node node = nodes.get(n);
      int[] in = operands[n];
      varies[n] =
          node.op == Op.INPUT
              ? node.number < dimension
              : Arrays.stream(in).anyMatch(i -> varies[i]);
      boolean linear =
          switch (node.op) {
            case INPUT, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> !varies[in[0]] || !varies[in[1]];
            case DIVIDE -> !varies[in[1]];
            default -> false;
          };
      affine[n] = !varies[n] || (linear && Arrays.stream(in).allMatch(i -> affine[i]));
    }
    outputs = expressions.stream().mapToInt(nodes::indexOf).toArray();
  }

  public boolean isConstant() {
    return Arrays.stream(outputs).noneMatch(n -> varies[n]);
  }

  /**
   * Returns the largest {@link Range#rough} of the expressions on the convex hull of some points.
   *
   * @param inputs gives those that are not coordinates
   */
  public double roughness(double[][] hull, double[] inputs) {
    return roughness(hull, inputs, Vectors.ones(outputs.length));
  }

  /** Returns the same with each expression multiplied by a weight. */
  public double roughness(double[][] hull, double[] inputs, double[] weights) {
    // Intervals clear most sets, and affine forms cost more.
    double bound =
        roughness(hull, inputs, weights, SHRINK, false) == 0
            ? 0
            : roughness(hull, inputs, weights, SHRINK, true);
    // A bound that halves when the hull shrinks a little further comes from a pole on its boundary.
    return bound > 0
            && Double.isFinite(bound)
            && bound > 2 * roughness(hull, inputs, weights, 1000 * SHRINK, true)
        ? Double.POSITIVE_INFINITY
        : bound;
  }

  private double roughness(
      double[][] hull, double[] inputs, double[] weights, double shrink, boolean narrowed) {
    double[] centre = Vectors.mean(hull);
    // An affine node takes its extremes at the points, which is exact for a slanted jump too.
    double[][] atPoints = new double[operands.length][];
    AffineForm[] forms = new AffineForm[narrowed ? operands.length : 0];
    Range[] ranges = new Range[operands.length];
    for (int n = 0; n < ranges.length; n++) {
      Node node = nodes.get(n);
      int[] in = operands[n];
      if (!affine[n]) {
        ranges[n] = Range.apply(node.op, in, ranges);
        if (narrowed) {
          int last = in[in.length - 1];
          AffineForm form =
              AffineForm.apply(node.op, forms[in[0]], forms[last], ranges[in[0]], ranges[last]);
          ranges[n] = form == null ? ranges[n] : form.narrow(ranges[n]);
          forms[n] = form == null ? AffineForm.of(ranges[n], hull.length) : form;
        }
        continue;
      }
      atPoints[n] = new double[varies[n] ? hull.length : 1];
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double[] arguments = new double[in.length];
      for (int p = 0; p < atPoints[n].length; p++) {
        for (int i = 0; i < in.length; i++) {
          arguments[i] = atPoints[in[i]][varies[in[i]] ? p : 0];
        }
        int axis = (int) node.number;
        atPoints[n][p] =
            switch (node.op) {
              case CONSTANT -> node.number;
              case INPUT ->
                  axis < dimension
                      ? hull[p][axis] + shrink * (centre[axis] - hull[p][axis])
                      : inputs[axis];
              default -> node.op.apply(arguments);
            };
        low = Math.min(low, atPoints[n][p]);
        high = Math.max(high, atPoints[n][p]);
      }
      ranges[n] = new Range(low, high, 0);
      if (narrowed) {
        forms[n] =
            varies[n] ? new AffineForm(atPoints[n], 0) : AffineForm.of(ranges[n], hull.length);
      }
    }
    return IntStream.range(0, outputs.length)
        .mapToDouble(i -> weights[i] * ranges[outputs[i]].rough())
        .max()
        .orElse(0);
  }
}
