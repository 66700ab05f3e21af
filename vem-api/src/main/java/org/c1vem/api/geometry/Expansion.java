package org.c1vem.api.geometry;

import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The polynomials of {@link Arnoldi} as sums of the monomials in its coordinates ξ, from the
 * Cholesky factor of their Gram matrix. That needs no quadrature, but squares the cancellation in
 * those sums, so it serves only at low degrees on polytopes that are not thin.
 */
final class Expansion {
  /** On Voronoi cells in 2D and 3D, orthogonality holds to 2e-13 at degree 5 and 3e-12 at 7. */
  private static final int HIGHEST_DEGREE = 5;

  /** Orthogonality is lost as ε times the square of the cancellation, so here by 1e-12. */
  private static final double LARGEST_CANCELLATION = 100;

  /**
   * Derivatives magnify errors by the aspect ratio; with the cancellation that may cost 3 digits.
   */
  private static final double LARGEST_GROWTH = 1000;

  /**
   * A face is flat if its vertices are this near its plane in ξ, which is within the loss above.
   */
  private static final double FLAT = 1e-13;

  /** Rows map x − barycentre to ξ. */
  final double[][] toLocal;

  /** The coefficients of the monomials (rows) in each polynomial (columns). */
  private final DMatrixRMaj coefficients;

  /** Whether the polynomials up to degree 1 are 1 and ξ, to round-off. */
  final boolean startsWithCoordinates;

  private final Polytope polytope;
  private final int degree;
  private final Recurrence recurrence;

  /** The Cholesky factor of the covariance along the tangents, by rows. */
  private final double[] covarianceFactor;

  /** The means of each monomial (rows) times each polynomial (columns). */
  private final DMatrixRMaj factor;

  private final boolean accurate;

  private Expansion(Polytope polytope, int degree) {
    this.polytope = polytope;
    this.degree = degree;
    int k = polytope.dimension();
    recurrence = Recurrence.of(k, degree);
    MonomialMeans means = new MonomialMeans(polytope);
    covarianceFactor = cholesky(means.upTo(2), Recurrence.of(k, 1).products(), 1).data;
    means.divideCoordinates(covarianceFactor);
    toLocal = new double[k][];
    double narrowest = Double.POSITIVE_INFINITY;
    double widest = 0;
    for (int a = 0; a < k; a++) {
      double[] row = polytope.tangent(a);
      for (int b = 0; b < a; b++) {
        Vectors.addScaled(row, -covarianceFactor[a * k + b], toLocal[b]);
      }
      toLocal[a] = Vectors.times(1 / covarianceFactor[a * k + a], row);
      narrowest = Math.min(narrowest, 1 / Vectors.norm(toLocal[a]));
      widest = Math.max(widest, covarianceFactor[a * k + a]);
    }
    double[] all = means.upTo(2 * degree);
    factor = cholesky(all, recurrence.products(), 0);
    coefficients = inverseTransposed(factor);
    double deviation = 0;
    for (int j = 0; j <= k; j++) {
      for (int n = j; n <= k; n++) {
        deviation = Math.max(deviation, Math.abs(coefficients.get(j, n) - (j == n ? 1 : 0)));
      }
    }
    startsWithCoordinates = deviation <= 1e-15;
    double cancellation = cancellation(all) * means.cancellation();
    accurate =
        cancellation <= LARGEST_CANCELLATION && cancellation * widest / narrowest <= LARGEST_GROWTH;
  }

  /** Returns nothing where the expansion would lose digits. */
  static @Nullable Expansion of(Polytope polytope, int degree) {
    if (polytope.dimension() < 2 || degree < 1 || degree > HIGHEST_DEGREE) {
      return null;
    }
    Expansion expansion = new Expansion(polytope, degree);
    return expansion.accurate ? expansion : null;
  }

  /** Factorises the Gram matrix of the monomials from one on. A breakdown leaves NaN. */
  private static DMatrixRMaj cholesky(double[] means, int[][] products, int from) {
    int size = products.length - from;
    DMatrixRMaj lower = new DMatrixRMaj(size, size);
    double[] l = lower.data;
    for (int j = 0; j < size; j++) {
      double inverse = 0;
      for (int i = j; i < size; i++) {
        double sum = means[products[from + j][from + i]];
        for (int t = 0; t < j; t++) {
          sum -= l[i * size + t] * l[j * size + t];
        }
        inverse = i == j ? 1 / Math.sqrt(sum) : inverse;
        l[i * size + j] = sum * inverse;
      }
    }
    return lower;
  }

  private static DMatrixRMaj inverseTransposed(DMatrixRMaj lower) {
    int size = lower.numRows;
    DMatrixRMaj upper = new DMatrixRMaj(size, size);
    double[] l = lower.data;
    double[] u = upper.data;
    for (int n = 0; n < size; n++) {
      double inverse = 1 / l[n * size + n];
      u[n * size + n] = inverse;
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int t = j; t < n; t++) {
          sum -= l[n * size + t] * u[j * size + t];
        }
        u[j * size + n] = sum * inverse;
      }
    }
    return upper;
  }

  /** Returns the largest sum of the norms of a polynomial's terms. Its own norm is 1. */
  private double cancellation(double[] means) {
    int size = recurrence.size;
    int[][] products = recurrence.products();
    double[] sums = new double[size];
    double largest = 0;
    for (int j = 0; j < size; j++) {
      double norm = Math.sqrt(means[products[j][j]]);
      for (int n = j; n < size; n++) {
        sums[n] += Math.abs(coefficients.data[j * size + n]) * norm;
      }
      largest = Math.max(largest, sums[j]);
    }
    return largest;
  }

  /** Returns the matrices of ∂/∂ξ. */
  DMatrixRMaj[] derivatives() {
    int size = recurrence.size;
    int lower = PolynomialBasis.size(toLocal.length, degree - 1);
    DMatrixRMaj[] derivatives = new DMatrixRMaj[toLocal.length];
    DMatrixRMaj ofMonomials = new DMatrixRMaj(lower, size);
    for (int a = 0; a < derivatives.length; a++) {
      int[] raised = recurrence.products()[1 + a];
      for (int j = 0; j < lower; j++) {
        double exponent = recurrence.exponents[raised[j]][a];
        for (int n = 0; n < size; n++) {
          ofMonomials.data[j * size + n] = exponent * coefficients.data[raised[j] * size + n];
        }
      }
      derivatives[a] = new DMatrixRMaj(lower, size);
      Products.addTransposed(derivatives[a], 1, factor, ofMonomials, lower);
    }
    return derivatives;
  }

  /** As {@link PolynomialBasis#moments}, over an edge. */
  DMatrixRMaj edgeMoments(Polytope edge, int upToDegree) {
    double[] middle = localCentre(edge);
    double[] half = new double[toLocal.length];
    for (int a = 0; a < half.length; a++) {
      half[a] = 0.5 * edge.measure() * Vectors.dot(toLocal[a], edge.shape.frame[0]);
    }
    // Each monomial in the edge's Legendre polynomials: t p_i = β_i p_(i−1) + β_(i+1) p_(i+1).
    int size = recurrence.size;
    double[] beta = recurrence.legendre;
    DMatrixRMaj monomials = new DMatrixRMaj(Math.max(degree, upToDegree) + 1, size);
    double[] m = monomials.data;
    m[0] = 1;
    for (int n = 1; n < size; n++) {
      double constant = middle[recurrence.variable[n]];
      double slope = half[recurrence.variable[n]];
      int parent = recurrence.parent[n];
      int top = recurrence.degrees[n];
      double below = 0;
      double here = m[parent];
      for (int i = 0; i < top; i++) {
        double above = m[(i + 1) * size + parent];
        m[i * size + n] = constant * here + slope * (beta[i] * below + beta[i + 1] * above);
        below = here;
        here = above;
      }
      m[top * size + n] = slope * beta[top] * below;
    }
    return combine(monomials, upToDegree + 1);
  }

  /** As {@link PolynomialBasis#moments}, over a polygon, or nothing if that is warped. */
  @Nullable DMatrixRMaj faceMoments(Expansion face, int upToDegree) {
    Polytope polygon = face.polytope;
    double[][] frame = polygon.shape.frame;
    if (frame.length == 3 && !isFlat(polygon)) {
      return null;
    }
    // Each monomial in those of the face.
    double[] centre = localCentre(polygon);
    double[][] slopes = new double[toLocal.length][];
    for (int a = 0; a < slopes.length; a++) {
      double first = Vectors.dot(toLocal[a], frame[0]);
      double second = Vectors.dot(toLocal[a], frame[1]);
      slopes[a] =
          new double[] {
            first * face.covarianceFactor[0] + second * face.covarianceFactor[2],
            second * face.covarianceFactor[3]
          };
    }
    int size = recurrence.size;
    int[][] raised = face.recurrence.products();
    DMatrixRMaj monomials = new DMatrixRMaj(PolynomialBasis.size(2, degree), size);
    double[] m = monomials.data;
    m[0] = 1;
    for (int n = 1; n < size; n++) {
      int a = recurrence.variable[n];
      int terms = recurrence.degrees[n] * (recurrence.degrees[n] + 1) / 2;
      for (int j = 0; j < terms; j++) {
        double term = m[j * size + recurrence.parent[n]];
        m[j * size + n] += centre[a] * term;
        m[raised[1][j] * size + n] += slopes[a][0] * term;
        m[raised[2][j] * size + n] += slopes[a][1] * term;
      }
    }
    DMatrixRMaj means = new DMatrixRMaj(PolynomialBasis.size(2, upToDegree), size);
    Products.addTransposed(means, 1, face.factor, monomials, monomials.numRows);
    return combine(means, means.numRows);
  }

  /** From functionals (leading rows) of the first monomials, returns those of the polynomials. */
  DMatrixRMaj combine(DMatrixRMaj ofMonomials, int rows) {
    DMatrixRMaj sums = new DMatrixRMaj(rows, ofMonomials.numCols);
    Products.addUpper(sums, 1, ofMonomials, coefficients, ofMonomials.numCols);
    return sums;
  }

  private boolean isFlat(Polytope polygon) {
    double[] normal = polygon.shape.frame[2];
    double steepest = 0;
    for (double[] row : toLocal) {
      steepest = Math.max(steepest, Math.abs(Vectors.dot(row, normal)));
    }
    for (double[] vertex : polygon.vertices) {
      if (steepest * Math.abs(Vectors.dot(Vectors.minus(vertex, polygon.vertices[0]), normal))
          > FLAT) {
        return false;
      }
    }
    return true;
  }

  /** Returns ξ at the barycentre of another polytope. */
  private double[] localCentre(Polytope other) {
    double[] local = new double[toLocal.length];
    for (int i = 0; i < polytope.ambientDimension(); i++) {
      double offset =
          other.vertices[0][i]
              - polytope.vertices[0][i]
              + other.shape.center[i]
              - polytope.shape.center[i];
      for (int a = 0; a < local.length; a++) {
        local[a] += toLocal[a][i] * offset;
      }
    }
    return local;
  }
}
