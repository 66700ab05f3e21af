package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.form.Equation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Review;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.data.Subdivision;
import org.c1vem.core.internal.estimation.CellNorms;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Inertia;
import org.c1vem.support.internal.math.Vectors;

/**
 * An estimate of |u − Π*u_h| at every point. Its core is a finite element solution e of the error's
 * own equation. To that come margins for what e cannot see: each cell's detail, the response to a
 * source in the cells where the data or the Green function are unresolved, and that to the
 * geometric error of a guessed curve.
 */
final class ResidualBar implements ErrorBar {
  /** The share of e's size on a cell that is added throughout it, since e's zeros are not exact. */
  private static final double ZERO_SHIFT = 0.25;

  /** The share of a cell's defect that e is taken to miss: see {@link #missedShare}. */
  private static final double AT_CORNERS = 0.3;

  private static final double WHERE_ROUGH = 4;
  private static final double ON_RIDGES = 3;

  private final Mesh mesh;
  private final double[] measures;
  private final ErrorEquation equation;
  private final ProcessGroup processes;

  /** For each cell: e's coefficients, the size of the defect, and the part that is not e itself. */
  private final double[][] errors;

  private final double[] defects;
  private final double[] margins;

  /** For each cell, the part of its margin that comes from an unknown geometry. */
  private final double[] geometricErrors;

  /** For each cell, the largest bar, and how much of that varies within the cell. */
  private final double[] largest;

  private final double[] detail;
  private final double overall;

  /**
   * Solves for the error of a function, given its H² estimate. Collective.
   *
   * @param checked whether a comparison of two solutions covers the contrast between cells
   */
  ResidualBar(
      Setup setup,
      Constraints space,
      CellNorms estimate,
      double range,
      Approximation u,
      MeanOperator mean,
      boolean checked) {
    mesh = setup.mesh();
    Configuration config = setup.config();
    Partition partition = space.unknowns().partition();
    processes = partition.processes();
    config.progress("finding the error bar");
    int cells = mesh.cellCount();
    BitSet atCorners = new BitSet();
    space
        .boundary()
        .corners()
        .forEach(v -> Arrays.stream(mesh.incident(0, v, mesh.dimension())).forEach(atCorners::set));
    measures = new double[cells];
    Parallel.forEach(cells, config.threads(), c -> measures[c] = mesh.cell(c).measure());
    equation =
        new ErrorEquation(
            config, new ErrorSpace(config, space, priorities(estimate, atCorners)), mean);
    defects = new double[cells];
    margins = new double[cells];
    geometricErrors = new double[cells];
    boolean uncertain = space.boundary().isUncertain();
    double[][][] responses =
        equation.solve(
            false,
            uncertain ? 3 : 2,
            (c, fan, operator) -> {
              CellDefect defect = new CellDefect(u, c, fan, operator, range);
              double unresolved = unresolved(u, c, defect) + defect.underweighted();
              // A slow layer also damps the Green function. With the root of its weight, adapting
              // to a layer takes a fifth of the unknowns that the power 0 or 1 needs.
              defects[c] = defect.total() * Math.sqrt(setup.form().cellWeight(c)) + unresolved;
              margins[c] = unseenDetail(defect, c, fan, config.order());
              geometricErrors[c] = defect.geometricError();
              return List.of(
                  defect.load(),
                  fan.spread(
                      (missedShare(c, atCorners.get(c), fan.basis().degree(), config.order())
                                  + defect.relativeSagitta()
                                  + (checked
                                      ? 0
                                      : Math.max(
                                          0,
                                          equation.operator().contrast(c) - MeanOperator.STRONG)))
                              * defect.total()
                          + unresolved
                          + u.modelError(c)),
                  defect.geometricLoad());
            });
    largest = new double[cells];
    detail = new double[cells];
    int[] own = partition.ownCells();
    Parallel.forEach(
        own.length,
        config.threads(),
        i ->
            summarise(
                own[i], Arrays.stream(responses).map(all -> all[own[i]]).toArray(double[][]::new)));
    List.of(defects, margins, geometricErrors, largest, detail).forEach(processes::sum);
    if (setup
        .form()
        .equation()
        .flatMap(Equation::review)
        .filter(Review::isDegenerate)
        .isPresent()) {
      double anywhere = Arrays.stream(largest).max().orElseThrow();
      Arrays.setAll(margins, c -> margins[c] + anywhere - largest[c]);
      Arrays.fill(largest, anywhere);
    }
    errors = gathered(responses[0], own);
    overall = Arrays.stream(largest).max().orElseThrow();
    if (!Double.isFinite(overall)) {
      throw new ComputationException("the equation of the error has no finite solution");
    }
  }

  /** An error in H² moves the values by h² times its mean. At a corner it spreads furthest. */
  private double[] priorities(CellNorms estimate, BitSet atCorners) {
    double[] priorities = new double[mesh.cellCount()];
    double power = 2.0 / mesh.dimension() - 0.5;
    Arrays.setAll(
        priorities,
        c -> (atCorners.get(c) ? 10 : 1) * estimate.cells()[c] * Math.pow(measures[c], power));
    return priorities;
  }

  /** Returns the error that the rule leaves in a cell's integral of Lp − f. */
  private double unresolved(Approximation u, int cell, CellDefect defect) {
    Subdivision rough = u.data().of(cell).orElse(null);
    if (rough == null) {
      return 0;
    }
    Jet p = u.at(cell, mesh.cell(cell).centroid());
    double curvature = Arrays.stream(p.hessian()).mapToDouble(Vectors::norm).sum();
    double[] weights =
        Vectors.times(
            equation.operator().trace(cell),
            new double[] {1, curvature, Vectors.norm(p.gradient()), Math.abs(p.value())});
    // Features of f and A may cancel in Lp − f, which the samples of that then show.
    return Math.min(Vectors.dot(rough.missed(), weights), defect.total())
        + Vectors.dot(rough.hidden(), weights);
  }

  /**
   * Returns the share of a cell's defect that e may miss, because the Green function is not smooth
   * there. It is singular at a corner and as rough as A, and under anisotropy it has narrow ridges.
   */
  private double missedShare(int cell, boolean atCorner, int degree, int order) {
    double variation = equation.operator().variation(cell);
    double fineness = Math.pow(measures[cell] / mesh.measure(), 2.0 / mesh.dimension());
    double onRidges =
        degree > order
            ? 0
            : Math.min(1, ON_RIDGES * equation.operator().anisotropy(cell) * fineness);
    return WHERE_ROUGH * variation * variation
        + (atCorner ? AT_CORNERS / (degree * degree) : 0)
        + onRidges / Math.pow(degree, 4);
  }

  /** e is continuous, and below the degree m + 1 it lacks the error's own shape on a cell. */
  private double unseenDetail(CellDefect defect, int index, CellErrorSpace fan, int order) {
    if (fan.basis().degree() > order) {
      return defect.largestJump() / 2;
    }
    Polytope cell = fan.cell();
    double stiffness =
        2 * Math.pow(order, 4) / Inertia.of(cell.inertia()).squaredWidth()
            + equation.operator().discount(index);
    return defect.largestJump() + defect.total() / (cell.measure() * stiffness);
  }

  /** Takes e, the response to what it misses, and perhaps that to the geometric error. */
  private void summarise(int cell, double[][] responses) {
    double[][] ranges = equation.space().ranges(cell, responses);
    geometricErrors[cell] =
        Math.max(geometricErrors[cell], ranges.length > 2 ? magnitude(ranges[2]) : 0);
    double[] range = ranges[0];
    double size = magnitude(range);
    detail[cell] = margins[cell] + (range[1] - range[0]) / 2;
    margins[cell] += ZERO_SHIFT * size + magnitude(ranges[1]) + geometricErrors[cell];
    largest[cell] = size + margins[cell];
  }

  private static double magnitude(double[] range) {
    return Math.max(-range[0], range[1]);
  }

  /** Gives every process all cells' coefficients. */
  private double[][] gathered(double[][] own, int[] cells) {
    if (processes.size() == 1) {
      return own;
    }
    double[] ends = new double[own.length + 1];
    Arrays.stream(cells).forEach(c -> ends[c + 1] = own[c].length);
    processes.sum(ends);
    Arrays.parallelPrefix(ends, Double::sum);
    double[] all = new double[(int) ends[own.length]];
    Arrays.stream(cells)
        .forEach(c -> System.arraycopy(own[c], 0, all, (int) ends[c], own[c].length));
    processes.sum(all);
    return IntStream.range(0, own.length)
        .mapToObj(c -> Arrays.copyOfRange(all, (int) ends[c], (int) ends[c + 1]))
        .toArray(double[][]::new);
  }

  @Override
  public double at(int cell, double[] point) {
    return Math.min(
        largest[cell],
        Math.abs(equation.space().onCell(cell).value(errors[cell], point)) + margins[cell]);
  }

  @Override
  public double geometricError(int cell) {
    return geometricErrors[cell];
  }

  @Override
  public double largest() {
    return overall;
  }

  @Override
  public double inCell(int cell) {
    return largest[cell];
  }

  /**
   * Returns each cell's share in the bars of some target cells. What varies within a target is its
   * own. The rest comes from the defects, weighted by the targets' Green function. Collective.
   */
  @Override
  public double[] sharesIn(BitSet targets) {
    double[][] green =
        equation
            .solve(true, 1, (c, fan, operator) -> List.of(fan.spread(targets.get(c) ? 1 : 0)))[0];
    int[] own = equation.space().unknowns().partition().ownCells();
    double[] shares = new double[defects.length];
    Parallel.forEach(
        own.length,
        equation.config().threads(),
        i ->
            shares[own[i]] =
                defects[own[i]] * magnitude(equation.space().ranges(own[i], green[own[i]])[0]));
    processes.sum(shares);
    double fromAfar =
        targets.stream()
            .mapToDouble(c -> Math.max(0, largest[c] - detail[c] - geometricErrors[c]))
            .sum();
    double factor = fromAfar / (Arrays.stream(shares).sum() + Double.MIN_NORMAL);
    Arrays.setAll(shares, c -> factor * shares[c] + (targets.get(c) ? detail[c] : 0));
    return shares;
  }
}
