package org.c1vem.core.internal.solving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.internal.assembly.Assembly;
import org.c1vem.core.internal.assembly.DiscreteFunction;
import org.c1vem.core.internal.boundary.ConstrainedSpace;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;

/**
 * Carries the boundary data from a curve to the mesh's sides. What that adds to the lift depends on
 * the solution, so it is a fixed point, found by Anderson's method with the factors at hand. The
 * constraints already hold its leading term, so few steps are needed.
 */
final class CurveFitting {
  private static final int MOST_STEPS = 60;
  private static final double SOLVE_TOLERANCE = 1e-8;

  /** A mismatch that has not halved in this many steps is round-off. */
  private static final int PATIENCE = 5;

  private final Assembly assembly;
  private final double[] dofs;
  private final ToDoubleFunction<double[]> norm;
  private final int[] places;
  private final double[] scales;
  private final double[] applied;

  /** Takes the iterate, which it changes, and each degree of freedom's scale. */
  CurveFitting(
      Assembly assembly, double[] dofs, double[] allScales, ToDoubleFunction<double[]> norm) {
    this.assembly = assembly;
    this.dofs = dofs;
    this.norm = norm;
    Nodes nodes = assembly.space().nodes();
    places =
        IntStream.range(0, nodes.count())
            .filter(
                node ->
                    assembly.space().boundary().contains(nodes.dimension(node), nodes.entity(node)))
            .flatMap(
                node ->
                    IntStream.range(nodes.firstDof(node), nodes.firstDof(node) + nodes.size(node)))
            .toArray();
    scales = Arrays.stream(places).mapToDouble(place -> allScales[place]).toArray();
    applied = new double[places.length];
  }

  /** The relative mismatch at the start and at the end. */
  record Mismatch(double before, double after) {}

  /** Lowers the mismatch to a tolerance, if it can. Collective. */
  Mismatch run(LinearSolver.Factorization factors, double tolerance) {
    List<double[]> targets = new ArrayList<>();
    List<double[]> mismatches = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    while (true) {
      double[] target = target();
      double[] mismatch = Vectors.minus(target, applied);
      double size = Arrays.stream(mismatch).map(Math::abs).max().orElse(0);
      sizes.add(size == 0 ? 0 : size / Math.max(size, norm.applyAsDouble(dofs)));
      int step = sizes.size() - 1;
      boolean stalled =
          step >= PATIENCE
              && sizes.get(step) < 1e-7
              && sizes.get(step) > 0.5 * sizes.get(step - PATIENCE);
      if (!(sizes.get(step) > tolerance) || stalled || step == MOST_STEPS) {
        return new Mismatch(sizes.get(0), sizes.get(step));
      }
      targets.add(target);
      mismatches.add(mismatch);
      apply(mixed(targets, mismatches), factors);
    }
  }

  private double[] target() {
    ConstrainedSpace space = assembly.space();
    DiscreteFunction u = new DiscreteFunction(space.nodes(), assembly.localSpaces(), dofs);
    Map<Integer, SmoothFunction> pieces = new ConcurrentHashMap<>();
    double[] correction = space.correction(cell -> pieces.computeIfAbsent(cell, u::piece));
    return IntStream.range(0, places.length)
        .mapToDouble(i -> scales[i] * correction[places[i]])
        .toArray();
  }

  /** Returns the affine combination of the targets whose mismatches combine to the least. */
  private static double[] mixed(List<double[]> targets, List<double[]> mismatches) {
    int last = targets.size() - 1;
    double[] mixed = targets.get(last).clone();
    if (last == 0) {
      return mixed;
    }
    double[] lengths = new double[last];
    Arrays.setAll(
        lengths,
        j -> Vectors.distance(mismatches.get(j + 1), mismatches.get(j)) + Double.MIN_NORMAL);
    double[][] rows = new double[mixed.length][last];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < last; j++) {
        rows[i][j] = (mismatches.get(j + 1)[i] - mismatches.get(j)[i]) / lengths[j];
      }
    }
    double[] weights = LeastSquares.shortest(rows, mismatches.get(last), 1e-8);
    for (int j = 0; j < last; j++) {
      Vectors.addScaled(
          mixed, -weights[j] / lengths[j], Vectors.minus(targets.get(j + 1), targets.get(j)));
    }
    return mixed;
  }

  private void apply(double[] correction, LinearSolver.Factorization factors) {
    double[] before = assembly.residualAtBoundary(dofs);
    for (int i = 0; i < places.length; i++) {
      dofs[places[i]] += (correction[i] - applied[i]) / scales[i];
      applied[i] = correction[i];
    }
    double[] load = Vectors.minus(assembly.residualAtBoundary(dofs), before);
    Vectors.addScaled(dofs, 1, assembly.space().expand(factors.approximate(load, SOLVE_TOLERANCE)));
  }
}
