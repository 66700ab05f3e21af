package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * det ∇²u = f for a convex u, as the Hamilton–Jacobi–Bellman equation
 *
 * <pre>
 * inf over A of (A : ∇²u − d (f det A)^(1/d)) = 0,   with tr A = 1.
 * </pre>
 *
 * After Gallistl and Tran, A's eigenvalues are kept above a floor. The best A has the eigenvectors
 * of ∇²u. With its eigenvalues h, and off the floor, A's are in proportion to 1/(h − μ), where μ is
 * the least root of ∏(h − μ) = f.
 */
record MongeAmpere(
    String name,
    int dimension,
    ToDoubleFunction<Site> f,
    double floor,
    boolean floorIsGiven,
    Map<Datum, Bounds> known)
    implements Policy {
  MongeAmpere withFloor(double other) {
    return new MongeAmpere(name, dimension, f, other, floorIsGiven, known);
  }

  @Override
  public Coefficients optimal(Site site, Jet u, double lambda) {
    double source = source(site);
    Spectrum hessian = Spectrum.of(u.hessian());
    double[] weights = weights(hessian.values(), source);
    return equation(hessian.matrix(weights), weights, source);
  }

  /** Returns the middle control and a most degenerate one. */
  @Override
  public List<Coefficients> samples(Site site) {
    double source = source(site);
    return Stream.of(1.0 / dimension, floor)
        .map(
            least -> {
              double[] weights = new double[dimension];
              Arrays.setAll(weights, i -> i == 0 ? 1 - (dimension - 1) * least : least);
              double[][] a = new double[dimension][];
              Arrays.setAll(a, i -> Vectors.times(weights[i], Vectors.axis(dimension, i)));
              return equation(a, weights, source);
            })
        .toList();
  }

  /** Returns by how much the residual of the true equation differs. It is 0 off the floor. */
  double regularizationError(Site site, Jet u) {
    double source = source(site);
    double[] h = Spectrum.of(u.hessian()).values();
    double[] weights = weights(h, source);
    // The true equation's residual is μ.
    return weights[dimension - 1] > floor
        ? 0
        : Math.max(
            0, Vectors.dot(weights, h) - cost(weights, source) - (h[0] - leastShift(h, source)));
  }

  @Override
  public Optional<Bounds> bounds(Datum datum) {
    return Optional.ofNullable(datum == Datum.SOURCE ? known.get(datum) : SingleControl.CONSTANT);
  }

  @Override
  public Optional<Review> review(double lambda) {
    return Optional.of(new ConvexityReview(this));
  }

  @Override
  public boolean hasConvexSolution() {
    return true;
  }

  private double source(Site site) {
    double value = f.applyAsDouble(site);
    if (!(value >= 0) || !Double.isFinite(value)) {
      throw new InvalidInputException(
          name
              + ": at the point "
              + Messages.point(site.point())
              + ", f = "
              + Messages.number(value)
              + ". The Monge–Ampère equation needs a finite f ≥ 0, since it is the determinant of a convex function's Hessian");
    }
    return value;
  }

  /** The control's parameter is its least eigenvalue. */
  private Coefficients equation(double[][] a, double[] weights, double source) {
    return Coefficients.of(a, cost(weights, source)).withControl(weights[dimension - 1]);
  }

  private double cost(double[] weights, double source) {
    return dimension == 2
        ? 2 * Math.sqrt(source * weights[0] * weights[1])
        : 3 * Math.cbrt(source * weights[0] * weights[1] * weights[2]);
  }

  /** Returns A's eigenvalues, which fall as those of ∇²u rise. */
  private double[] weights(double[] h, double source) {
    double shift = leastShift(h, source);
    double[] weights =
        Arrays.stream(h).map(value -> value == h[0] ? 1 : shift / (value - h[0] + shift)).toArray();
    weights = Vectors.times(1 / Arrays.stream(weights).sum(), weights);
    if (weights[dimension - 1] >= floor) {
      return weights;
    }
    if (dimension == 2) {
      return new double[] {1 - floor, floor};
    }
    // With the last weight at its bound, the objective is convex in the middle one: bisect to 2⁻⁵⁰.
    double low = floor;
    double high = (1 - floor) / 2;
    for (int i = 0; i < 50; i++) {
      double middle = (low + high) / 2;
      double first = 1 - floor - middle;
      boolean rising =
          h[1] - h[0] > Math.cbrt(source * first * middle * floor) * (1 / middle - 1 / first);
      low = rising ? low : middle;
      high = rising ? middle : high;
    }
    return new double[] {1 - floor - low, low, floor};
  }

  /** Returns h₀ − μ, to 45ε. Newton's method converges from above, the product being convex. */
  private double leastShift(double[] h, double source) {
    double first = h[1] - h[0];
    if (dimension == 2 || source == 0) {
      return source == 0 ? 0 : 2 * source / (first + Math.sqrt(first * first + 4 * source));
    }
    double second = h[2] - h[0];
    double shift =
        Math.min(
            Math.cbrt(source), Math.min(Math.sqrt(source / second), source / (first * second)));
    for (double step = shift; step > 1e-14 * shift; shift -= step) {
      double product = (shift + first) * (shift + second);
      step = (shift * product - source) / (product + shift * (2 * shift + first + second));
    }
    return shift;
  }
}
