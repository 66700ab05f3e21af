package org.c1vem.api.geometry;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.c1vem.support.internal.machine.Lazy;

/**
 * The monomials in k variables up to a degree, by degree. Each but the first is an earlier one, its
 * parent, times one variable.
 */
final class Recurrence {
  private static final Map<Integer, Recurrence> KNOWN = new ConcurrentHashMap<>();

  final int size;
  final int[] parent;
  final int[] variable;
  final int[][] exponents;
  final int[] degrees;

  /** α! k! / (|α| + k)!, the mean of each monomial over the unit simplex. */
  final double[] simplexMeans;

  /** The recurrence of the orthonormal Legendre polynomials on (−1, 1): i / √(4i² − 1). */
  final double[] legendre;

  private final Supplier<int[][]> products = new Lazy<>(this::multiply);

  /** For each variable and monomial: the monomial with that exponent lowered by one, or −1. */
  final int[][] lowered;

  private Recurrence(int k, int degree) {
    size = PolynomialBasis.size(k, degree);
    parent = new int[size];
    variable = new int[size];
    exponents = new int[size][k];
    lowered = new int[k][size];
    int next = 1;
    for (int from = 0; next < size; from++) {
      for (int a = variable[from]; a < k; a++) {
        parent[next] = from;
        variable[next] = a;
        exponents[next] = exponents[from].clone();
        exponents[next++][a]++;
      }
    }
    for (int a = 0; a < k; a++) {
      for (int n = 0; n < size; n++) {
        int[] target = exponents[n].clone();
        target[a]--;
        int found = n - 1;
        while (found >= 0 && !Arrays.equals(exponents[found], target)) {
          found--;
        }
        lowered[a][n] = found;
      }
    }
    degrees = new int[size];
    simplexMeans = new double[size];
    simplexMeans[0] = 1;
    for (int n = 1; n < size; n++) {
      degrees[n] = degrees[parent[n]] + 1;
      simplexMeans[n] = simplexMeans[parent[n]] * exponents[n][variable[n]] / (degrees[n] + k);
    }
    legendre = new double[degree + 1];
    Arrays.setAll(legendre, i -> i == 0 ? 0 : i / Math.sqrt(4.0 * i * i - 1));
  }

  /** Returns the place of the product of two monomials, among those of twice the degree. */
  int[][] products() {
    return products.get();
  }

  private int[][] multiply() {
    Recurrence twice = of(lowered.length, 2 * degrees[size - 1]);
    int[][] raised = new int[lowered.length][twice.size];
    for (int a = 0; a < raised.length; a++) {
      for (int n = 0; n < twice.size; n++) {
        if (twice.lowered[a][n] >= 0) {
          raised[a][twice.lowered[a][n]] = n;
        }
      }
    }
    int[][] table = new int[size][size];
    Arrays.setAll(table[0], j -> j);
    for (int n = 1; n < size; n++) {
      for (int j = 0; j < size; j++) {
        table[n][j] = raised[variable[n]][table[parent[n]][j]];
      }
    }
    return table;
  }

  static Recurrence of(int variables, int degree) {
    Recurrence known = KNOWN.get(4 * degree + variables);
    return known != null
        ? known
        : KNOWN.computeIfAbsent(4 * degree + variables, key -> new Recurrence(variables, degree));
  }
}
