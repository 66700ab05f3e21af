package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.wiring.TrueDomain;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Parallel;

/**
 * The error bar of p by the triangle inequality, |u − p| ≤ |p − q| + |u − q|, from a second
 * solution q that does not share p's blind spots.
 */
final class ComparedBar implements ErrorBar {
  /** As in {@link ResidualBar}: where p and q cross, their errors need not vanish. */
  private static final double ZERO_SHIFT = 0.25;

  private final DiscreteFunction function;
  private final DiscreteFunction other;
  private final TrueDomain otherDomain;
  private final ErrorBar otherBar;
  private final Supplier<ErrorBar> own;

  /** For each cell, the largest |p − q|, and the largest bar. */
  private final double[] gaps;

  private final double[] largest;

  /** For each cell, the largest |p − q| less the bar of q. */
  private final double[] leastErrors;

  private double overall;
  private boolean atLeastOwn;

  /** Takes p's own bar, which tells which cells cause the error. */
  ComparedBar(ErrorBars p, Supplier<ErrorBar> own, ErrorBars q) {
    this.own = own;
    function = p.function();
    other = q.function();
    otherBar = q.bar().orElseThrow();
    Mesh mesh = p.setup().mesh();
    Mesh otherMesh = q.setup().mesh();
    TrueDomain domain = new TrueDomain(mesh, p.setup().problem().domain());
    otherDomain = new TrueDomain(otherMesh, domain.domain());
    int threads = p.setup().config().threads();
    gaps = new double[mesh.cellCount()];
    leastErrors = new double[mesh.cellCount()];
    largest = new double[mesh.cellCount()];
    // The cells of either mesh may be the smaller ones.
    Parallel.forEach(
        mesh.cellCount(),
        threads,
        c ->
            samples(mesh.cell(c))
                .forEach(
                    x ->
                        (otherMesh.equals(mesh) ? OptionalInt.of(c) : otherDomain.locate(x))
                            .ifPresent(there -> record(c, there, x))));
    Parallel.forEach(
        otherMesh.equals(mesh) ? 0 : otherMesh.cellCount(),
        threads,
        there ->
            samples(otherMesh.cell(there))
                .forEach(x -> domain.locate(x).ifPresent(c -> record(c, there, x))));
    Arrays.setAll(largest, c -> largest[c] + ZERO_SHIFT * gaps[c]);
    overall = Arrays.stream(largest).max().orElseThrow();
  }

  /**
   * Returns a cell's centre, and points next to its vertices and to the centres of its sides, where
   * errors are largest.
   */
  private static Stream<double[]> samples(Polytope cell) {
    double[] centre = cell.centroid();
    return Stream.of(
            Stream.of(centre),
            IntStream.range(0, cell.count(0)).mapToObj(cell::vertex),
            cell.facets().stream().map(Polytope::centroid))
        .flatMap(points -> points)
        .map(x -> Loops.between(x, centre, 1e-3));
  }

  private void record(int cell, int there, double[] x) {
    double gap = gap(cell, there, x);
    synchronized (gaps) {
      gaps[cell] = Math.max(gaps[cell], gap);
      leastErrors[cell] = Math.max(leastErrors[cell], gap - otherBar.inCell(there));
      largest[cell] = Math.max(largest[cell], gap + otherBar.inCell(there));
    }
  }

  private double gap(int cell, int there, double[] x) {
    return Math.abs(function.inCell(cell, x).value() - other.inCell(there, x).value());
  }

  /**
   * Returns whether p and q are further apart than their own bars allow, so that one of those is
   * wrong.
   */
  boolean contradictsOwn() {
    return IntStream.range(0, gaps.length).anyMatch(c -> leastErrors[c] > own.get().inCell(c));
  }

  /** Returns whether p's own bar is borne out, and near enough to this one to stand in for it. */
  boolean agreesWithOwn() {
    return !contradictsOwn() && own.get().largest() <= (1 + 2 * ZERO_SHIFT) * overall;
  }

  /** Widens this bar to p's own where that is wider, before it is first used. */
  ComparedBar atLeastOwn() {
    atLeastOwn = true;
    Arrays.setAll(largest, c -> Math.max(largest[c], own.get().inCell(c)));
    overall = Math.max(overall, own.get().largest());
    return this;
  }

  @Override
  public double at(int cell, double[] point) {
    return Math.max(compared(cell, point), atLeastOwn ? own.get().at(cell, point) : 0);
  }

  private double compared(int cell, double[] point) {
    OptionalInt there = otherDomain.locate(point);
    return there.isEmpty()
        ? largest[cell]
        : Math.min(
            largest[cell],
            gap(cell, there.getAsInt(), point)
                + otherBar.at(there.getAsInt(), point)
                + ZERO_SHIFT * gaps[cell]);
  }

  @Override
  public double inCell(int cell) {
    return largest[cell];
  }

  @Override
  public double largest() {
    return overall;
  }

  @Override
  public double geometricError(int cell) {
    return own.get().geometricError(cell);
  }

  @Override
  public double[] sharesIn(BitSet targets) {
    return own.get().sharesIn(targets);
  }
}
