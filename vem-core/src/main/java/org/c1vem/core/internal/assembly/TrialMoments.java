package org.c1vem.core.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.support.internal.math.Products;
import org.ejml.data.DMatrixRMaj;

/** Collects Q[Lφ_j · p], for the first polynomials p (rows) and each basis function φ_j. */
final class TrialMoments {
  /** The products of polynomials are formed for so many points at a time, to stay in the cache. */
  private static final int BATCH = 32;

  private final int dimension;
  private final boolean lowerOrder;
  private final DMatrixRMaj values;
  private final int rows;

  /** The operator that each coefficient multiplies, and the most rows that one has. */
  private final List<DMatrixRMaj> trials = new ArrayList<>();

  private final int widest;

  /**
   * For each point of the batch, the weighted coefficients, and the products p_a p_b with a ≤ b.
   */
  private final DMatrixRMaj weights;

  private final DMatrixRMaj pairs;

  /** For each coefficient, its integral against each product. */
  private final DMatrixRMaj sums;

  private int waiting;

  /** Takes the polynomials' values at the rule's points, and the number of them that test. */
  TrialMoments(LocalSpace space, boolean lowerOrder, DMatrixRMaj values, int rows) {
    this.lowerOrder = lowerOrder;
    this.values = values;
    this.rows = rows;
    dimension = space.cell().dimension();
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        trials.add(space.hessian(i, j));
      }
      if (lowerOrder) {
        trials.add(space.gradient(i));
      }
    }
    if (lowerOrder) {
      trials.add(space.value());
    }
    int most = rows;
    for (DMatrixRMaj trial : trials) {
      most = Math.max(most, trial.numRows);
    }
    widest = most;
    int batch = Math.min(BATCH, values.numRows);
    weights = new DMatrixRMaj(batch, trials.size());
    pairs = new DMatrixRMaj(batch, pair(rows - 1, widest - 1) + 1);
    sums = new DMatrixRMaj(trials.size(), pairs.numCols);
  }

  /** Returns the place of p_a p_b, for a ≤ b. */
  private int pair(int a, int b) {
    return a * widest - a * (a + 1) / 2 + b;
  }

  /** Adds a point of the rule. */
  void add(int q, double weight, Coefficients k) {
    double[] weighted = weights.data;
    int next = waiting * weights.numCols;
    for (int i = 0; i < dimension; i++) {
      double[] row = k.a()[i];
      for (int j = 0; j < i; j++) {
        weighted[next++] = 2 * weight * row[j];
      }
      weighted[next++] = weight * row[i];
      if (lowerOrder) {
        weighted[next++] = weight * k.b()[i];
      }
    }
    if (lowerOrder) {
      weighted[next] = -weight * k.c();
    }
    double[] p = values.data;
    double[] products = pairs.data;
    int point = q * values.numCols;
    // One flat loop, since short loops cost more to enter than to run.
    for (int at = waiting * pairs.numCols, end = at + pairs.numCols, a = 0, b = 0; at < end; at++) {
      products[at] = p[point + a] * p[point + b];
      b = b + 1 == widest ? ++a : b + 1;
    }
    if (++waiting == weights.numRows) {
      flush();
    }
  }

  private void flush() {
    Products.addTransposed(sums, 1, weights, pairs, waiting);
    waiting = 0;
  }

  /** Returns the moments, row after row. */
  double[] result() {
    flush();
    DMatrixRMaj moments = new DMatrixRMaj(rows, trials.get(0).numCols);
    DMatrixRMaj mass = new DMatrixRMaj(rows, widest);
    for (int t = 0; t < trials.size(); t++) {
      DMatrixRMaj trial = trials.get(t);
      for (int a = 0; a < rows; a++) {
        for (int b = 0; b < trial.numRows; b++) {
          mass.data[a * widest + b] = sums.unsafe_get(t, pair(Math.min(a, b), Math.max(a, b)));
        }
      }
      Products.add(moments, 1, mass, trial, trial.numRows);
    }
    return moments.data;
  }
}
