package org.c1vem.solvers.internal.multilevel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;

/**
 * Flexible conjugate gradients, truncated: each direction is the preconditioned residual, made
 * A-conjugate to the last few. With a symmetric matrix and cycle that is the conjugate gradient
 * method. Otherwise it is the method of semi-conjugate directions, dᵢᵀAdⱼ = 0 for i &lt; j only,
 * which needs a positive definite symmetric part.
 */
final class FlexibleCg {
  /** The directions kept: 8 would save at most a tenth of the steps (docs/solvers.md). */
  static final int TRUNCATION = 2;

  /** Sums go by a fixed number of ranges, so that threads do not change the bits. */
  private static final int RANGES = 16;

  /** Shorter vectors stay on one thread. */
  private static final int PARALLEL_LENGTH = 65_536;

  /** A direction z, with Az and zᵀAz. */
  private record Step(double[] direction, double[] product, double energy) {}

  private final MultigridCycle cycle;
  private final Parallel parallel;
  private final double[] x;
  private final double[] residual;
  private final Deque<Step> steps = new ArrayDeque<>();
  private final int range;

  /** Takes the iterate and its residual, and changes both. */
  FlexibleCg(MultigridCycle cycle, double[] x, double[] residual, Parallel parallel) {
    this.cycle = cycle;
    this.parallel = parallel;
    this.x = x;
    this.residual = residual;
    range = x.length > PARALLEL_LENGTH ? x.length / RANGES + 1 : PARALLEL_LENGTH;
  }

  /** Returns the step's energy norm, or NaN if its direction has no positive energy. */
  double step() {
    Step spare =
        steps.size() > TRUNCATION
            ? steps.removeFirst()
            : new Step(new double[x.length], new double[x.length], 0);
    double[] z = spare.direction;
    double[] az = spare.product;
    overRanges(
        (from, to) -> {
          Arrays.fill(z, from, to, 0);
          System.arraycopy(residual, from, az, from, to - from);
        });
    // The cycle leaves r − Az, which saves a product with the matrix.
    cycle.improve(z, az);
    overRanges(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            az[i] = residual[i] - az[i];
          }
        });
    for (Step earlier : steps) {
      double factor = -dot(earlier.direction, az) / earlier.energy;
      overRanges(
          (from, to) -> {
            Vectors.addScaled(z, factor, earlier.direction, from, to);
            Vectors.addScaled(az, factor, earlier.product, from, to);
          });
    }
    double energy = dot(z, az);
    double length = dot(z, residual) / energy;
    overRanges(
        (from, to) -> {
          Vectors.addScaled(x, length, z, from, to);
          Vectors.addScaled(residual, -length, az, from, to);
        });
    steps.addLast(new Step(z, az, energy));
    return energy > 0 ? Math.abs(length) * Math.sqrt(energy) : Double.NaN;
  }

  private double dot(double[] a, double[] b) {
    double[] sums = new double[RANGES];
    overRanges((from, to) -> sums[from / range] = Vectors.dot(a, b, from, to));
    return Arrays.stream(sums).sum();
  }

  private void overRanges(Parallel.RangeTask body) {
    parallel.overRanges(x.length, range, body);
  }
}
