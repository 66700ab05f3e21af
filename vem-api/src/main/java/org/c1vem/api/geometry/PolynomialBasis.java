package org.c1vem.api.geometry;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A basis of the polynomials P_k on a polytope, ordered by degree and starting with the constant 1.
 * A matrix of coefficients holds one polynomial per column, and may have only the leading rows.
 * Callers do not change the matrices that this class returns.
 */
public final class PolynomialBasis {
  /** The polynomials on every edge are those on the unit segment. */
  private static final Map<Integer, Arnoldi> UNIT_SEGMENT = new ConcurrentHashMap<>();

  private final Polytope polytope;
  private final int degree;
  private final Recurrence recurrence;
  private final double[][] toLocal;

  /** The coefficients of {@link Arnoldi}'s recurrence; other bases have none. */
  private final double @Nullable [][] steps;

  private final @Nullable Expansion expansion;

  /** Upper triangular, since a derivative lowers the degree. */
  private final DMatrixRMaj[] derivatives;

  private PolynomialBasis(
      Polytope polytope,
      int degree,
      double[][] toLocal,
      double @Nullable [][] steps,
      @Nullable Expansion expansion,
      DMatrixRMaj[] derivatives) {
    this.polytope = polytope;
    this.degree = degree;
    this.recurrence = Recurrence.of(polytope.dimension(), degree);
    this.toLocal = toLocal;
    this.steps = steps;
    this.expansion = expansion;
    this.derivatives = derivatives;
  }

  static PolynomialBasis orthonormal(Polytope polytope, int degree) {
    Expansion expansion = Expansion.of(polytope, degree);
    if (expansion != null) {
      DMatrixRMaj[] slopes = alongAxes(polytope, expansion.toLocal, expansion.derivatives());
      return new PolynomialBasis(polytope, degree, expansion.toLocal, null, expansion, slopes);
    }
    if (degree == 0) {
      return monomials(polytope, 0);
    }
    boolean edge = polytope.dimension() == 1;
    Arnoldi arnoldi = edge ? onUnitSegment(degree) : new Arnoldi(polytope, degree);
    double[][] toLocal =
        edge
            ? new double[][] {
              Vectors.times(arnoldi.toLocal[0][0] / polytope.measure(), polytope.shape.frame[0])
            }
            : arnoldi.toLocal;
    DMatrixRMaj[] slopes = alongAxes(polytope, toLocal, arnoldi.derivatives);
    return new PolynomialBasis(polytope, degree, toLocal, arnoldi.steps, null, slopes);
  }

  private static Arnoldi onUnitSegment(int degree) {
    return UNIT_SEGMENT.computeIfAbsent(
        degree, k -> new Arnoldi(Polytope.entity(new double[] {0, 0}, new double[] {1, 0}), k));
  }

  /** Takes the leading rows of the derivatives along ξ. */
  private static DMatrixRMaj[] alongAxes(
      Polytope polytope, double[][] toLocal, DMatrixRMaj[] local) {
    int size = local.length == 0 ? 1 : local[0].numCols;
    DMatrixRMaj[] derivatives = new DMatrixRMaj[polytope.ambientDimension()];
    for (int i = 0; i < derivatives.length; i++) {
      derivatives[i] = new DMatrixRMaj(size, size);
      for (int a = 0; a < local.length; a++) {
        Vectors.addScaled(derivatives[i].data, toLocal[a][i], local[a].data);
      }
    }
    return derivatives;
  }

  /**
   * Returns the monomials in ξ = (x − barycentre) / h along the polytope's tangents, in the order
   * 1, ξ₀, ξ₁, …, ξ₀², ξ₀ξ₁, …. They are cheap, but lose digits on thin cells from degree 3 or 4:
   * prefer {@link Polytope#orthonormalBasis}.
   */
  public static PolynomialBasis monomials(Polytope polytope, int degree) {
    int k = polytope.dimension();
    Recurrence recurrence = Recurrence.of(k, degree);
    int size = recurrence.size;
    double[][] toLocal = new double[k][];
    DMatrixRMaj[] derivatives = new DMatrixRMaj[polytope.ambientDimension()];
    for (int i = 0; i < derivatives.length; i++) {
      derivatives[i] = new DMatrixRMaj(size, size);
    }
    for (int a = 0; a < k; a++) {
      toLocal[a] = Vectors.times(1 / polytope.diameter(), polytope.shape.frame[a]);
      for (int n = 1; n < size; n++) {
        int row = recurrence.lowered[a][n];
        for (int i = 0; row >= 0 && i < derivatives.length; i++) {
          derivatives[i].data[row * size + n] += recurrence.exponents[n][a] * toLocal[a][i];
        }
      }
    }
    return new PolynomialBasis(polytope, degree, toLocal, null, null, derivatives);
  }

  /** Returns the dimension of P_degree in so many variables, which is 0 for a negative degree. */
  public static int size(int variables, int degree) {
    if (degree >= 0 && degree < 1000 && variables >= 1 && variables <= 3) {
      // Inner loops ask for these, and a division by a variable is slow.
      int triangle = (degree + 1) * (degree + 2) / 2;
      return variables == 1 ? degree + 1 : variables == 2 ? triangle : triangle * (degree + 3) / 3;
    }
    long size = degree < 0 ? 0 : 1;
    for (int i = 1; i <= variables; i++) {
      size = size * ((long) degree + i) / i;
    }
    return Math.toIntExact(size);
  }

  /** Returns the number of functions. */
  public int size() {
    return recurrence.size;
  }

  /** Returns the highest degree. */
  public int degree() {
    return degree;
  }

  /** Returns the polytope on which the polynomials live. */
  public Polytope polytope() {
    return polytope;
  }

  /** Returns each function's value at a point. */
  public double[] values(double[] point) {
    return values(new QuadratureRule(point, new double[point.length], new double[1])).data;
  }

  /** Returns each function's (columns) values at the points of a rule (rows). */
  public DMatrixRMaj values(QuadratureRule rule) {
    return values(rule, degree);
  }

  /** As {@link #values(QuadratureRule)}, for the functions up to a degree only. */
  public DMatrixRMaj values(QuadratureRule rule, int upToDegree) {
    if (upToDegree < 0 || upToDegree > degree) {
      throw new IllegalArgumentException(
          "a basis of degree " + degree + " has no functions of degree " + upToDegree);
    }
    int count = size(toLocal.length, upToDegree);
    DMatrixRMaj values = new DMatrixRMaj(rule.size(), count);
    double[] out = values.data;
    double[] shift = Vectors.minus(rule.origin, polytope.vertices[0]);
    double[] center = polytope.shape.center;
    int d = shift.length;
    double[] local = new double[toLocal.length];
    for (int q = 0, start = 0; q < rule.size(); q++, start += count) {
      double x = shift[0] + rule.offsets[q * d] - center[0];
      double y = shift[1] + rule.offsets[q * d + 1] - center[1];
      double z = d == 2 ? 0 : shift[2] + rule.offsets[q * d + 2] - center[2];
      for (int a = 0; a < local.length; a++) {
        local[a] = toLocal[a][0] * x + toLocal[a][1] * y + toLocal[a][d - 1] * z;
      }
      out[start] = 1;
      for (int n = 1; n < count; n++) {
        double value = local[recurrence.variable[n]] * out[start + recurrence.parent[n]];
        out[start + n] = steps == null ? value : orthonormalized(value, steps[n], out, start);
      }
    }
    // The coordinates ξ are orthonormal already, unless faces are warped.
    return expansion == null || (upToDegree <= 1 && expansion.startsWithCoordinates)
        ? values
        : expansion.combine(values, values.numRows);
  }

  private static double orthonormalized(
      double product, double[] step, double[] earlier, int start) {
    double value = product;
    for (int j = 0; j < step.length - 1; j++) {
      value -= step[j] * earlier[start + j];
    }
    return value / step[step.length - 1];
  }

  /**
   * Returns the square matrix that maps coefficients to those of the derivative along a coordinate
   * axis. On an edge or face this is a component of the tangential gradient.
   */
  public DMatrixRMaj derivative(int axis) {
    return derivatives[axis];
  }

  /** As {@link #derivative(int)}, along any vector. */
  public DMatrixRMaj derivative(double[] direction) {
    DMatrixRMaj sum = new DMatrixRMaj(size(), size());
    for (int i = 0; i < direction.length; i++) {
      Vectors.addScaled(sum.data, direction[i], derivatives[i].data);
    }
    return sum;
  }

  /**
   * Returns the derivatives of some polynomials along an axis, with the rows of one degree less.
   */
  public DMatrixRMaj differentiate(DMatrixRMaj coefficients, int axis) {
    int held = 0;
    while (size(polytope.dimension(), held) < coefficients.numRows) {
      held++;
    }
    int rows = size(polytope.dimension(), Math.max(0, held - 1));
    return product(derivatives[axis], rows, coefficients);
  }

  /**
   * Returns the means over a polytope, usually an edge or face of this one, of each function of its
   * orthonormal basis up to a degree (rows) times each function of this basis (columns).
   */
  public DMatrixRMaj moments(Polytope over, int upToDegree) {
    if ((steps != null || expansion != null) && polytope.equals(over) && upToDegree <= degree) {
      return CommonOps_DDRM.identity(size(over.dimension(), upToDegree), size());
    }
    if (expansion != null && over.dimension() == 1) {
      return expansion.edgeMoments(over, upToDegree);
    }
    if (expansion != null && over.dimension() == 2) {
      Expansion face = over.orthonormalBasis(Math.max(degree, upToDegree)).expansion;
      DMatrixRMaj moments = face == null ? null : expansion.faceMoments(face, upToDegree);
      if (moments != null) {
        return moments;
      }
    }
    QuadratureRule rule = over.exactRule(degree + upToDegree);
    DMatrixRMaj tests = over.orthonormalBasis(upToDegree).values(rule);
    CommonOps_DDRM.multRows(Vectors.times(1 / over.measure(), rule.weights), tests);
    return CommonOps_DDRM.multTransA(tests, values(rule), null);
  }

  /**
   * Returns the L² projections of some polynomials onto those of a degree on another polytope,
   * usually an edge or face of this one, in its orthonormal basis.
   */
  public DMatrixRMaj restrict(DMatrixRMaj coefficients, Polytope onto, int toDegree) {
    DMatrixRMaj moments = moments(onto, toDegree);
    return product(moments, moments.numRows, coefficients);
  }

  /** Returns the integrals over the polytope of the products of two functions. */
  public DMatrixRMaj massMatrix() {
    DMatrixRMaj moments = moments(polytope, degree);
    DMatrixRMaj mass = new DMatrixRMaj(size(), size());
    Products.addTransposed(mass, polytope.measure(), moments, moments, size());
    return mass;
  }

  /** Returns the coefficients of a polynomial of at most this degree, given as a function. */
  public double[] coefficients(ToDoubleFunction<double[]> polynomial) {
    QuadratureRule rule = polytope.exactRule(2 * degree);
    DMatrixRMaj samples = new DMatrixRMaj(rule.size(), 1);
    Arrays.setAll(samples.data, q -> rule.weight(q) * polynomial.applyAsDouble(rule.point(q)));
    DMatrixRMaj coefficients = new DMatrixRMaj(size(), 1);
    CommonOps_DDRM.solve(
        massMatrix(), CommonOps_DDRM.multTransA(values(rule), samples, null), coefficients);
    return coefficients.data;
  }

  /** Multiplies by the leading block of a matrix. */
  private static DMatrixRMaj product(DMatrixRMaj matrix, int rows, DMatrixRMaj coefficients) {
    if (coefficients.numRows > matrix.numCols) {
      throw new IllegalArgumentException(
          "a basis of %s functions cannot take %s coefficients"
              .formatted(matrix.numCols, coefficients.numRows));
    }
    return Products.times(matrix, rows, coefficients);
  }
}
