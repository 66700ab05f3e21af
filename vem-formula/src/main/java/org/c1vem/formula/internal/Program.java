package org.c1vem.formula.internal;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.objectweb.asm.ClassTooLargeException;

/** Expressions that are compiled and evaluated together. Thread-safe. */
public final class Program {
  private final Kernel kernel;
  private final Limits limits;
  private final int size;

  /** Compiles expressions whose first {@code dimension} inputs are the coordinates. */
  public Program(List<Node> outputs, int dimension) {
    List<Node> nodes = Node.inOrder(outputs);
    try {
      this.kernel = KernelWriter.compile(nodes, outputs);
    } catch (ClassTooLargeException e) {
      throw new InvalidInputException("the formulas hold too many different numbers", e);
    }
    this.limits = new Limits(nodes, outputs, dimension);
    this.size = outputs.size();
  }

  /** Compiles an expression in the coordinates, with its gradient and Hessian. */
  public static SmoothFunction differentiate(Graph graph, Node u, int dimension) {
    if (u.isConstant()) {
      return x -> Jet.constant(dimension, u.number);
    }
    Derivatives derivatives = new Derivatives(graph, dimension);
    Node[] gradient = derivatives.gradient(u);
    List<Node> outputs = new ArrayList<>(List.of(u));
    outputs.addAll(List.of(gradient));
    for (int i = 0; i < dimension; i++) {
      outputs.addAll(List.of(derivatives.gradient(gradient[i])).subList(i, dimension));
    }
    Program program = new Program(outputs, dimension);
    return dimension == 2 ? program::planeJet : program::spaceJet;
  }

  public double[] evaluate(double[] inputs) {
    double[] results = new double[size];
    kernel.evaluate(inputs, results);
    for (double result : results) {
      if (Double.isNaN(result)) {
        limits.replaceNaNs(inputs, results);
        break;
      }
    }
    return results;
  }

  private Jet planeJet(double[] x) {
    double[] r = evaluate(x);
    return Jet.of(r[0], new double[] {r[1], r[2]}, new double[][] {{r[3], r[4]}, {r[4], r[5]}});
  }

  private Jet spaceJet(double[] x) {
    double[] r = evaluate(x);
    return Jet.of(
        r[0],
        new double[] {r[1], r[2], r[3]},
        new double[][] {{r[4], r[5], r[6]}, {r[5], r[7], r[8]}, {r[6], r[8], r[9]}});
  }
}
