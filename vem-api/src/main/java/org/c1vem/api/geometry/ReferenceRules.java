package org.c1vem.api.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * Gauss rules on the unit cube and, collapsed, on the unit simplex. A rule is a list of rows: the
 * coordinates of a point, then its weight. The weights are positive and add up to 1.
 */
final class ReferenceRules {
  private static final Map<Integer, double[][]> KNOWN = new ConcurrentHashMap<>();

  private ReferenceRules() {}

  static double[][] of(int dimension, int degree, boolean simplex) {
    int points = degree / 2 + 1;
    int key = 8 * points + 2 * dimension + (simplex ? 1 : 0);
    // A plain read takes no lock.
    double[][] known = KNOWN.get(key);
    return known != null
        ? known
        : KNOWN.computeIfAbsent(key, absent -> product(dimension, points, simplex));
  }

  private static double[][] product(int dimension, int points, boolean simplex) {
    if (dimension == 0) {
      return new double[][] {{1}};
    }
    double[][] inner = product(dimension - 1, points, simplex);
    double[][] rule = new double[inner.length * points][dimension + 1];
    int next = 0;
    for (double[] outer : gaussJacobi(points, simplex ? dimension - 1 : 0)) {
      for (double[] row : inner) {
        for (int i = 0; i < dimension - 1; i++) {
          rule[next][i] = simplex ? row[i] * (1 - outer[0]) : row[i];
        }
        rule[next][dimension - 1] = outer[0];
        rule[next++][dimension] = outer[1] * row[dimension - 1];
      }
    }
    return rule;
  }

  /** The rule for the weight (1 − t)^α on (0, 1), by the method of Golub and Welsch. */
  private static double[][] gaussJacobi(int n, int alpha) {
    DMatrixRMaj jacobi = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      double s = 2.0 * k + alpha;
      jacobi.set(k, k, alpha == 0 ? 0 : -alpha * alpha / (s * (s + 2)));
      if (k > 0) {
        double entry = 2.0 * k * (k + alpha) / (s * Math.sqrt(s * s - 1));
        jacobi.set(k, k - 1, entry);
        jacobi.set(k - 1, k, entry);
      }
    }
    var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(jacobi)) {
      throw new IllegalStateException("no Gauss rule with " + n + " points");
    }
    double[][] rule = new double[n][];
    for (int k = 0; k < n; k++) {
      double first = eigen.getEigenVector(k).get(0);
      rule[k] = new double[] {(1 + eigen.getEigenvalue(k).real) / 2, first * first};
    }
    Arrays.sort(rule, Comparator.comparingDouble(row -> row[0]));
    return rule;
  }
}
