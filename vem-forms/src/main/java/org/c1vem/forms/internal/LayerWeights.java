package org.c1vem.forms.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;

/**
 * Weights for cells in which A is very unlike its surroundings. The Green function of A : ∇² is the
 * invariant measure m times a continuous function, and m n · An is continuous across a layer. Test
 * functions are continuous, so m must be in the weight. Here log m fits those jumps by least
 * squares.
 */
final class LayerWeights {
  /** Up to this ratio between any two values of A, γ alone serves. */
  private static final double MILD = HarmonicWeight.MILD;

  /**
   * Each step of conjugate gradients reaches one cell further. Beyond so many, m varies slowly
   * enough for the test functions.
   */
  private static final int STEPS = 200;

  /** The wish that log m rise by so much from one cell to another. */
  private record Jump(int from, int to, double rise, double weight) {}

  private final Form.Request request;
  private final CordesEquation equation;
  private final double[] weights;

  LayerWeights(Form.Request request, CordesEquation equation) {
    this.request = request;
    this.equation = equation;
    boolean varies =
        request.problem().isLinear()
            && (request.problem().cellCount().isPresent()
                || request
                    .problem()
                    .policy()
                    .bounds(Datum.DIFFUSION)
                    .filter(Bounds::isConstant)
                    .isEmpty());
    List<Optional<double[][]>> a =
        IntStream.range(0, varies ? request.cellCount() : 0)
            .parallel()
            .mapToObj(
                c ->
                    prevailing(c)
                        .or(
                            () ->
                                equation
                                    .samples(Site.of(c, request.cell(c).exactRule(1).point(0)))
                                    .stream()
                                    .findFirst())
                        .map(Coefficients::a))
            .toList();
    double[][][] diffusions = a.stream().flatMap(Optional::stream).toArray(double[][][]::new);
    boolean strong =
        diffusions.length == a.size()
            && Arrays.stream(diffusions)
                .anyMatch(
                    other ->
                        Spectrum.largestRatio(other, diffusions[0])
                                * Spectrum.largestRatio(diffusions[0], other)
                            > MILD * MILD);
    weights = strong ? fit(jumps(diffusions), diffusions.length) : new double[0];
  }

  double of(int cell) {
    return weights.length == 0 ? 1 : weights[cell];
  }

  /**
   * Returns the coefficients whose anisotropy is the median, on a cell where A is known to be
   * rough.
   */
  Optional<Coefficients> prevailing(int index) {
    Bounds bounds = request.problem().policy().bounds(Datum.DIFFUSION).orElse(null);
    if (bounds == null || bounds.isConstant() || !request.problem().isLinear()) {
      return Optional.empty();
    }
    Polytope cell = request.cell(index);
    if (bounds.roughness(
            index,
            IntStream.range(0, cell.count(0)).mapToObj(cell::vertex).toArray(double[][]::new))
        == 0) {
      return Optional.empty();
    }
    QuadratureRule rule = cell.exactRule(3);
    List<Coefficients> sorted =
        IntStream.range(0, rule.size())
            .mapToObj(q -> Site.of(index, rule.point(q)))
            .flatMap(site -> equation.samples(site).stream())
            .sorted(Comparator.comparingDouble(k -> Vectors.determinant(k.a())))
            .toList();
    return sorted.isEmpty() ? Optional.empty() : Optional.of(sorted.get(sorted.size() / 2));
  }

  /** A side counts by its two-point conductance, so the long sides of a thin cell decide. */
  private List<Jump> jumps(double[][][] a) {
    double[][] centres =
        IntStream.range(0, a.length)
            .mapToObj(c -> request.cell(c).centroid())
            .toArray(double[][]::new);
    List<Jump> jumps = new ArrayList<>();
    for (int c = 0; c < a.length; c++) {
      Polytope cell = request.cell(c);
      int[] neighbours = request.neighbours(c);
      for (int f = 0; f < neighbours.length; f++) {
        int other = neighbours[f];
        if (other > c) {
          double[] n = cell.outwardNormal(f);
          double here = Vectors.dot(n, Vectors.apply(a[c], n));
          double there = Vectors.dot(n, Vectors.apply(a[other], n));
          jumps.add(
              new Jump(
                  c,
                  other,
                  Math.log(here / there),
                  cell.facets().get(f).measure() / Vectors.distance(centres[c], centres[other])));
        }
      }
    }
    return jumps;
  }

  /**
   * Solves the normal equations, a graph's Laplacian, by conjugate gradients with Jacobi's
   * preconditioner. The median m is 1.
   */
  private static double[] fit(List<Jump> jumps, int n) {
    double[] x = new double[n];
    double[] residual = new double[n];
    double[] diagonal = new double[n];
    double[] direction = new double[n];
    for (Jump jump : jumps) {
      residual[jump.to] += jump.weight * jump.rise;
      residual[jump.from] -= jump.weight * jump.rise;
      diagonal[jump.to] += jump.weight;
      diagonal[jump.from] += jump.weight;
    }
    double first = 0;
    double previous = 1;
    for (int step = 0; step < STEPS; step++) {
      double[] scaled =
          IntStream.range(0, n)
              .mapToDouble(i -> residual[i] / (diagonal[i] + Double.MIN_NORMAL))
              .toArray();
      double square = Vectors.dot(residual, scaled);
      first = Math.max(first, square);
      // A weight needs few digits, and further steps would drift along the constants.
      if (!(square > 1e-10 * first)) {
        break;
      }
      direction = Vectors.plus(scaled, Vectors.times(square / previous, direction));
      previous = square;
      double[] product = new double[n];
      for (Jump jump : jumps) {
        double flux = jump.weight * (direction[jump.to] - direction[jump.from]);
        product[jump.to] += flux;
        product[jump.from] -= flux;
      }
      double length = square / Vectors.dot(direction, product);
      Vectors.addScaled(x, length, direction);
      Vectors.addScaled(residual, -length, product);
    }
    double median = Arrays.stream(x).sorted().toArray()[n / 2];
    return Arrays.stream(x).map(log -> Math.exp(log - median)).toArray();
  }
}
