package org.c1vem.solvers.internal.multilevel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.c1vem.solvers.internal.sparse.Workers;

/**
 * The method of semi-conjugate directions, for a matrix whose symmetric part is positive definite.
 * Each step is the cycle's answer to the residual, made conjugate to the last few steps. With a
 * symmetric matrix that is the conjugate gradient method. Its measure, rᵀBr, is the error's energy.
 */
final class ConjugateDirections {
  static final int REMEMBERED = 2;

  /** Vectors are worked on in pieces that stay in cache, and summed in a fixed order. */
  private static final int PIECE = 4096;

  /** A direction z, with Az and zᵀAz. */
  private record Step(double[] direction, double[] image, double energy) {}

  private final Cycle cycle;
  private final Workers workers;
  private final double[] x;
  private final double[] residual;
  private final Deque<Step> steps = new ArrayDeque<>();
  private final int pieces;

  /** Takes the iterate and its residual, and changes both. */
  ConjugateDirections(Cycle cycle, double[] x, double[] residual, Workers workers) {
    this.cycle = cycle;
    this.workers = workers;
    this.x = x;
    this.residual = residual;
    pieces = (x.length + PIECE - 1) / PIECE;
  }

  /**
   * Returns the root of the energy that the step took from the error, or NaN if that is not
   * positive.
   */
  double step() {
    Step spare =
        steps.size() > REMEMBERED
            ? steps.removeFirst()
            : new Step(new double[x.length], new double[x.length], 0);
    double[] z = spare.direction;
    double[] image = spare.image;
    inPieces(
        (from, to) -> {
          Arrays.fill(z, from, to, 0);
          System.arraycopy(residual, from, image, from, to - from);
          return 0;
        });
    cycle.improve(z, image, workers);
    inPieces(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            image[i] = residual[i] - image[i];
          }
          return 0;
        });
    for (Step earlier : steps) {
      addBoth(
          -dot(earlier.direction, image) / earlier.energy,
          z,
          earlier.direction,
          1,
          image,
          earlier.image);
    }
    double energy = dot(z, image);
    double length = dot(z, residual) / energy;
    addBoth(length, x, z, -1, residual, image);
    steps.addLast(new Step(z, image, energy));
    return energy > 0 ? Math.abs(length) * Math.sqrt(energy) : Double.NaN;
  }

  private void addBoth(
      double factor,
      double[] first,
      double[] toFirst,
      int sign,
      double[] second,
      double[] toSecond) {
    inPieces(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            first[i] += factor * toFirst[i];
          }
          for (int i = from; i < to; i++) {
            second[i] += sign * factor * toSecond[i];
          }
          return 0;
        });
  }

  private double dot(double[] a, double[] b) {
    return inPieces(
        (from, to) -> {
          double even = 0;
          double odd = 0;
          int i = from;
          for (; i < to - 1; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
          }
          return even + odd + (i < to ? a[i] * b[i] : 0);
        });
  }

  /** Work on a range of entries, with its part of a sum. */
  private interface Piece {
    double run(int from, int to);
  }

  private double inPieces(Piece body) {
    double[] sums = new double[pieces];
    int runs = Math.min(pieces, 16);
    workers.forEach(
        runs,
        pieces > 16,
        run -> {
          for (int piece = run * pieces / runs; piece < (run + 1) * pieces / runs; piece++) {
            sums[piece] = body.run(piece * PIECE, Math.min(x.length, (piece + 1) * PIECE));
          }
        });
    return Arrays.stream(sums).sum();
  }
}
