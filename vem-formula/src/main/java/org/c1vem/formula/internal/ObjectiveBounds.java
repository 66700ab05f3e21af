package org.c1vem.formula.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Jet;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.optimization.Chart;
import org.c1vem.support.internal.optimization.CubeBounds;

/**
 * Bounds ± γ(Lu − f) and its slopes on sub-boxes of a set of controls, by interval arithmetic. Its
 * own inputs are the cube's coordinates, the formulas' other inputs, then u's jet, a shift of f,
 * 1/λ, and the factors of the axes in which γ is taken. Thread-safe.
 */
public final class ObjectiveBounds {
  private final int n;
  private final List<Node> nodes;
  private final int[][] operands;
  private final boolean[] varies;
  private final int[] steps;
  private final int[] outputs;

  /**
   * Takes the entries of A by rows, b, c and f.
   *
   * @param fixed the count of their inputs that come before the control
   */
  public ObjectiveBounds(List<Node> coefficients, int dimension, int fixed, Chart chart, int sign) {
    n = chart.dimension();
    Graph graph = new Graph();
    List<Node> inputs =
        new ArrayList<>(IntStream.range(n, n + fixed).mapToObj(graph::input).toList());
    inputs.addAll(control(graph, chart));
    Node objective =
        graph.times(
            graph.constant(sign),
            scaledResidual(graph, graph.copy(coefficients, inputs), dimension, n + fixed));
    List<Node> roots = new ArrayList<>(List.of(new Derivatives(graph, n).gradient(objective)));
    roots.add(objective);
    nodes = Node.inOrder(roots);
    operands = Node.operandPlaces(nodes);
    outputs = roots.stream().mapToInt(nodes::indexOf).toArray();
    steps =
        Node.inOrder(List.of(objective)).stream()
            .filter(node -> node.op.isStep() || node.op == Op.ATAN2)
            .mapToInt(nodes::indexOf)
            .toArray();
    varies = new boolean[nodes.size()];
    for (int i = 0; i < varies.length; i++) {
      Node node = nodes.get(i);
      varies[i] =
          node.op == Op.INPUT
              ? node.number < n
              : Arrays.stream(operands[i]).anyMatch(j -> varies[j]);
    }
  }

  /** Returns {@link Chart#control} as expressions. */
  private static List<Node> control(Graph g, Chart chart) {
    List<Node> control = new ArrayList<>();
    if (chart instanceof Chart.Box box) {
      for (int i = 0; i < box.dimension(); i++) {
        control.add(
            g.plus(
                g.constant(box.lower()[i]),
                g.times(g.constant(box.upper()[i] - box.lower()[i]), g.input(i))));
      }
    } else if (chart instanceof Chart.Ball ball) {
      Node rest = g.times(g.constant(ball.radius()), g.input(0));
      for (int i = 1; i < ball.dimension(); i++) {
        Node angle = g.times(g.constant(ball.span(i)), g.input(i));
        control.add(g.times(rest, g.apply(Op.COS, angle)));
        rest = g.times(rest, g.apply(Op.SIN, angle));
      }
      control.add(rest);
    } else {
      Node rest = g.constant(1);
      for (int i = 0; i < chart.dimension(); i++) {
        control.add(g.times(rest, g.input(i)));
        rest = g.times(rest, g.minus(g.constant(1), g.input(i)));
      }
      control.add(rest);
    }
    return control;
  }

  private static Node scaledResidual(Graph g, List<Node> k, int d, int first) {
    int last = k.size() - 1;
    Node residual = g.minus(g.constant(0), g.plus(k.get(last), g.input(first + last)));
    for (int i = 0; i < last; i++) {
      residual = g.plus(residual, g.times(k.get(i), g.input(first + i)));
    }
    Node overLambda = g.input(first + last + 1);
    Node trace = g.times(k.get(last - 1), overLambda);
    Node squares = g.times(trace, trace);
    for (int i = 0; i < d * d + d; i++) {
      Node factor = g.input(first + last + 2 + i % d);
      Node entry =
          g.times(
              k.get(i), i < d * d ? g.times(factor, g.input(first + last + 2 + i / d)) : factor);
      Node square = g.times(entry, entry);
      squares =
          g.plus(
              squares, i < d * d ? square : g.times(square, g.times(g.constant(0.5), overLambda)));
      trace = i < d * d && i % (d + 1) == 0 ? g.plus(trace, entry) : trace;
    }
    return g.times(g.over(trace, squares), residual);
  }

  /**
   * Returns the bounds at one point.
   *
   * @param fixed the formulas' inputs before the control
   * @param shift what is added to f
   */
  public CubeBounds at(double[] fixed, Jet u, double shift, double lambda, double[] factors) {
    double[] scalars = {-u.value(), shift, lambda > 0 ? 1 / lambda : 0};
    double[] numbers =
        Vectors.joined(
            new double[n], fixed, Vectors.joined(u.hessian()), u.gradient(), scalars, factors);
    Range[] ranges = new Range[nodes.size()];
    double[] values = new double[ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      Node node = nodes.get(i);
      if (!varies[i]) {
        values[i] =
            switch (node.op) {
              case CONSTANT -> node.number;
              case INPUT -> numbers[(int) node.number];
              default ->
                  node.op.apply(Arrays.stream(operands[i]).mapToDouble(j -> values[j]).toArray());
            };
        ranges[i] = Range.of(values[i]);
      }
    }
    return (low, high) -> enclose(ranges, low, high);
  }

  private double[][] enclose(Range[] ranges, double[] low, double[] high) {
    for (int i = 0; i < ranges.length; i++) {
      if (varies[i]) {
        Node node = nodes.get(i);
        ranges[i] =
            node.op == Op.INPUT
                ? new Range(low[(int) node.number], high[(int) node.number], 0)
                : Range.apply(node.op, operands[i], ranges);
      }
    }
    boolean jumps = Arrays.stream(steps).anyMatch(i -> ranges[i].width() >= 1);
    double[][] bounds = new double[1 + n][];
    for (int i = 0; i <= n; i++) {
      Range range = ranges[outputs[i == 0 ? n : i - 1]];
      bounds[i] =
          i > 0 && jumps
              ? new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}
              : new double[] {range.low(), range.high()};
    }
    return bounds;
  }
}
