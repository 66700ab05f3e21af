package org.c1vem.api.geometry;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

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
  }

  static Recurrence of(int variables, int degree) {
    Recurrence known = KNOWN.get(4 * degree + variables);
    return known != null
        ? known
        : KNOWN.computeIfAbsent(4 * degree + variables, key -> new Recurrence(variables, degree));
  }
}
