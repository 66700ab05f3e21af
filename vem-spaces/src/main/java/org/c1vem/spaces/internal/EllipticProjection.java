package org.c1vem.spaces.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.ComputationException;
import org.ejml.data.DMatrixRMaj;

/**
 * The polynomial whose derivatives are nearest in L² to given ones, with the kernel of those
 * derivatives fixed by further conditions. This is Π²_m for Hessians, and Π¹_{m−1} for gradients.
 */
final class EllipticProjection {
  private final int size;
  private final List<Term> fits = new ArrayList<>();
  private final List<Term> conditions = new ArrayList<>();

  private record Term(double weight, DMatrixRMaj left, DMatrixRMaj right) {}

  EllipticProjection(int size) {
    this.size = size;
  }

  /** Adds weight² ‖derivative · p − target‖² to what is minimised. All targets have one degree. */
  void fit(double weight, DMatrixRMaj derivative, DMatrixRMaj target) {
    fits.add(new Term(weight, derivative, target));
  }

  /**
   * Requires functional · p = value. Each such condition fixes the next of the lowest coefficients,
   * and does not involve the earlier ones.
   */
  void require(DMatrixRMaj functional, DMatrixRMaj value) {
    conditions.add(new Term(1, functional, value));
  }

  /**
   * Solves by Householder's QR: normal equations would lose thin cells' digits. Derivatives lower
   * the degree, so with the rows sorted by degree each column ends early, and so does its
   * reflection.
   */
  DMatrixRMaj solve() {
    int kernel = conditions.size();
    int dofs = fits.get(0).right.numCols;
    double[][] rows = new double[kernel + fits.size() * fits.get(0).right.numRows][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          i < kernel
              ? row(conditions.get(i), 0)
              : row(fits.get((i - kernel) % fits.size()), (i - kernel) / fits.size());
    }
    double[] work = new double[size + dofs];
    for (int j = kernel; j < size; j++) {
      reflect(rows, j, work);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, dofs);
    for (int j = size - 1; j >= 0; j--) {
      double[] row = rows[j];
      if (row[j] == 0) {
        throw new ComputationException("a projector's matrix is singular");
      }
      substitute(row, j, solution.data, dofs);
    }
    return solution;
  }

  /** Returns one equation: its coefficients, then its right-hand sides. */
  private double[] row(Term term, int r) {
    int dofs = term.right.numCols;
    double[] row = new double[size + dofs];
    System.arraycopy(term.left.data, r * term.left.numCols, row, 0, size);
    System.arraycopy(term.right.data, r * dofs, row, size, dofs);
    for (int j = 0; term.weight != 1 && j < row.length; j++) {
      row[j] *= term.weight;
    }
    return row;
  }

  /** Clears a column below the diagonal, where it leaves the reflection's vector. */
  private static void reflect(double[][] rows, int j, double[] work) {
    int last = rows.length - 1;
    while (last > j && rows[last][j] == 0) {
      last--;
    }
    if (last == j) {
      return;
    }
    double square = 0;
    for (int i = j; i <= last; i++) {
      square += rows[i][j] * rows[i][j];
    }
    double diagonal = -Math.copySign(Math.sqrt(square), rows[j][j]);
    rows[j][j] -= diagonal;
    double scale = 1 / (diagonal * rows[j][j]);
    Arrays.fill(work, 0);
    for (int i = j; i <= last; i++) {
      addTail(work, rows[i][j], rows[i], j + 1);
    }
    for (int i = j; i <= last; i++) {
      addTail(rows[i], scale * rows[i][j], work, j + 1);
    }
    rows[j][j] = diagonal;
  }

  private static void addTail(double[] target, double factor, double[] source, int from) {
    for (int c = from; c < target.length; c++) {
      target[c] += factor * source[c];
    }
  }

  /** Finds one row of the solution from the later ones, three columns at a time. */
  private void substitute(double[] row, int j, double[] solution, int dofs) {
    double inverse = 1 / row[j];
    for (int next = 0; next < dofs; next += 3) {
      int c = Math.min(next, dofs - 3);
      double s0 = row[size + c];
      double s1 = row[size + c + 1];
      double s2 = row[size + c + 2];
      for (int t = j + 1, at = t * dofs + c; t < size; t++, at += dofs) {
        s0 -= row[t] * solution[at];
        s1 -= row[t] * solution[at + 1];
        s2 -= row[t] * solution[at + 2];
      }
      solution[j * dofs + c] = s0 * inverse;
      solution[j * dofs + c + 1] = s1 * inverse;
      solution[j * dofs + c + 2] = s2 * inverse;
    }
  }
}
