package org.c1vem.core.internal.errorbar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.core.internal.data.Simplex;
import org.c1vem.core.internal.data.SimplexRule;
import org.c1vem.support.internal.math.Vectors;

/**
 * The hierarchical basis of the p-version on a simplex. A function belongs to a set of corners s₀
 * &lt; s₁ &lt; …, and is the product of their barycentric coordinates λ and of Legendre polynomials
 * in λ_sₖ − λ_s₀. It vanishes on each side that lacks one of those corners.
 */
final class HierarchicalBasis {
  private static final Map<Integer, HierarchicalBasis> KNOWN = new ConcurrentHashMap<>();

  /**
   * One function.
   *
   * @param corners its set, as bits
   * @param rank its place among the functions of that set, which come by degree
   * @param legendre the degree of its Legendre factor for each corner
   */
  record Shape(int corners, int rank, int[] legendre) {}

  private final int dimension;
  private final int degree;
  private final List<Shape> shapes = new ArrayList<>();
  private final Map<Integer, double[][][]> tables = new ConcurrentHashMap<>();

  /** The means of ∂_a φ_i ∂_b φ_j, where ∂_0 stands for no derivative and ∂_a is along λ_a. */
  private final double[][][] products;

  private final double[] means;

  /** The functions' values on a lattice that finds their extremes. */
  private final List<double[]> onLattice = new ArrayList<>();

  static HierarchicalBasis of(int dimension, int degree) {
    HierarchicalBasis known = KNOWN.get(4 * degree + dimension);
    return known != null
        ? known
        : KNOWN.computeIfAbsent(
            4 * degree + dimension, key -> new HierarchicalBasis(dimension, degree));
  }

  /** Returns how many functions up to a degree belong to a set of so many corners. */
  static int count(int corners, int degree) {
    return PolynomialBasis.size(corners - 1, degree - corners);
  }

  private HierarchicalBasis(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    for (int set = 1; set < 2 << dimension; set++) {
      int first = shapes.size();
      for (int extra = 0; extra <= degree - Integer.bitCount(set); extra++) {
        for (int[] legendre : Simplex.multiIndices(dimension, set & (set - 1), extra)) {
          shapes.add(new Shape(set, shapes.size() - first, legendre));
        }
      }
    }
    int n = shapes.size();
    products = new double[dimension + 1][dimension + 1][n * n];
    means = new double[n];
    SimplexRule rule = SimplexRule.of(dimension, 2 * degree);
    for (int q = 0; q < rule.size(); q++) {
      double[][] jets = jets(rule.coordinates()[q]);
      Vectors.addScaled(means, rule.weights()[q], jets[0]);
      for (int a = 0; a <= dimension; a++) {
        for (int b = 0; b <= dimension; b++) {
          for (int i = 0; i < n * n; i++) {
            products[a][b][i] += rule.weights()[q] * jets[a][i / n] * jets[b][i % n];
          }
        }
      }
    }
    Simplex.lattice(dimension, 2 * degree - 1).forEach(point -> onLattice.add(jets(point)[0]));
  }

  int degree() {
    return degree;
  }

  List<Shape> shapes() {
    return shapes;
  }

  /** Returns the means of ∂_a φ_i ∂_b φ_j, row i after row i. Index 0 is for no derivative. */
  double[] products(int a, int b) {
    return products[a][b];
  }

  double[] means() {
    return means;
  }

  List<double[]> onLattice() {
    return onLattice;
  }

  /** Returns the {@link #jets} at each point of the rule of a degree on the simplex. */
  double[][][] inside(int ruleDegree) {
    return table(ruleDegree, dimension + 1);
  }

  /** Returns the same for the rule on the side opposite to a corner. */
  double[][][] onSide(int ruleDegree, int opposite) {
    return table(ruleDegree, opposite);
  }

  private double[][][] table(int ruleDegree, int opposite) {
    double[][][] known = tables.get(8 * ruleDegree + opposite);
    if (known == null) {
      SimplexRule rule =
          SimplexRule.of(opposite > dimension ? dimension : dimension - 1, ruleDegree);
      known = new double[rule.size()][][];
      for (int q = 0; q < known.length; q++) {
        double[] given = rule.coordinates()[q];
        known[q] = jets(opposite > dimension ? given : Simplex.onSide(given, opposite));
      }
      tables.put(8 * ruleDegree + opposite, known);
    }
    return known;
  }

  /** Returns the values, then the derivatives along each of λ₁, …, λ_d with λ₀ = 1 − their sum. */
  double[][] jets(double[] lambda) {
    double[][] jets = new double[dimension + 1][shapes.size()];
    double[] slopes = new double[dimension + 1];
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      int lowest = Integer.numberOfTrailingZeros(shape.corners);
      double value = 1;
      Arrays.fill(slopes, 0);
      for (int s = lowest; s <= dimension; s++) {
        if (((shape.corners >> s) & 1) == 0) {
          continue;
        }
        double t = lambda[s] - lambda[lowest];
        double previous = 0;
        double legendre = 1;
        double slope = 0;
        for (int k = 0; k < shape.legendre[s]; k++) {
          slope = t * slope + (k + 1) * legendre;
          double next = ((2 * k + 1) * t * legendre - k * previous) / (k + 1);
          previous = legendre;
          legendre = next;
        }
        for (int a = 0; a <= dimension; a++) {
          slopes[a] *= lambda[s] * legendre;
        }
        slopes[s] += value * (legendre + lambda[s] * slope);
        slopes[lowest] -= value * lambda[s] * slope;
        value *= lambda[s] * legendre;
      }
      jets[0][i] = value;
      for (int a = 1; a <= dimension; a++) {
        jets[a][i] = slopes[a] - slopes[0];
      }
    }
    return jets;
  }
}
