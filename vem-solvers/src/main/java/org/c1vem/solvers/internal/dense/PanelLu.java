package org.c1vem.solvers.internal.dense;

import org.c1vem.support.internal.math.Vectors;

/**
 * One step of LU on a pair of panels: columns of the matrix, and the same columns of its transpose.
 * They become columns of L and of Uᵀ, with diagonals of equal magnitude. Rows are exchanged within
 * the top square only, so the pattern stays as it was analysed.
 */
public final class PanelLu {
  /** Static pivoting: the scaled diagonal is near 1, so this is 90 unit round-offs u. */
  private static final double NEGLIGIBLE = 1e-14;

  /** √u, which balances the change to the matrix against the growth of the factors. */
  private static final double REPLACEMENT = 1e-8;

  /** Threshold pivoting: a step multiplies the top square by at most 1 + 1/0.25. */
  private static final double THRESHOLD = 0.25;

  /** Row j was exchanged with row {@code exchanges[j]}, for increasing j. */
  public final int[] exchanges;

  private final double[][] square;
  private boolean perturbed;

  /** Factors the two panels in place. */
  public PanelLu(Panel lower, Panel upper) {
    int width = lower.columns;
    int rows = lower.rows;
    exchanges = new int[width];
    square = new double[width][width];
    for (int j = 0; j < width; j++) {
      for (int i = j; i < width; i++) {
        square[i][j] = lower.get(i + j * rows);
        square[j][i] = upper.get(i + j * rows);
      }
    }
    for (int j = 0; j < width; j++) {
      exchanges[j] = choosePivot(j);
      if (exchanges[j] != j) {
        exchange(j, exchanges[j], upper);
      }
      eliminate(j);
    }
    for (int j = 0; j < width; j++) {
      double root = Math.sqrt(Math.abs(square[j][j]));
      for (int i = j; i < width; i++) {
        lower.set(i + j * rows, i == j ? root : square[i][j] * root);
        upper.set(i + j * rows, square[j][i] / root);
      }
    }
    if (rows > width) {
      lower.divideBy(upper);
      upper.divideBy(lower);
    }
  }

  /** Returns whether a pivot was replaced, so that these are the factors of a nearby matrix. */
  public boolean perturbed() {
    return perturbed;
  }

  private int choosePivot(int j) {
    int largest = j;
    for (int i = j + 1; i < square.length; i++) {
      if (Math.abs(square[i][j]) > Math.abs(square[largest][j])) {
        largest = i;
      }
    }
    return Math.abs(square[j][j]) >= THRESHOLD * Math.abs(square[largest][j]) ? j : largest;
  }

  private void exchange(int i, int j, Panel upper) {
    double[] row = square[i];
    square[i] = square[j];
    square[j] = row;
    for (int r = square.length; r < upper.rows; r++) {
      double entry = upper.get(r + i * upper.rows);
      upper.set(r + i * upper.rows, upper.get(r + j * upper.rows));
      upper.set(r + j * upper.rows, entry);
    }
  }

  private void eliminate(int j) {
    double[] pivotRow = square[j];
    if (Math.abs(pivotRow[j]) < NEGLIGIBLE) {
      pivotRow[j] = Math.copySign(REPLACEMENT, pivotRow[j]);
      perturbed = true;
    }
    for (int i = j + 1; i < square.length; i++) {
      double[] row = square[i];
      double multiplier = row[j] / pivotRow[j];
      row[j] = multiplier;
      Vectors.addScaled(row, -multiplier, pivotRow, j + 1, row.length);
    }
  }
}
