package org.c1vem.support.internal.math;

/**
 * The shape of a cell as J = (12/|K|) ∫ (x − x_K)(x − x_K)ᵀ, which is diag(a², b²) on an a × b
 * rectangle.
 *
 * @param squaredWidth h² = d / tr(J⁻¹), which on a thin cell follows the short side
 */
public record Inertia(double[][] tensor, double squaredWidth) {
  public static Inertia of(double[][] tensor) {
    return new Inertia(tensor, tensor.length / traceOfInverse(tensor));
  }

  private static double traceOfInverse(double[][] j) {
    double cofactors = j[0][0] + j[1][1];
    if (j.length == 3) {
      cofactors =
          j[0][0] * j[1][1]
              + cofactors * j[2][2]
              - j[0][1] * j[0][1]
              - j[0][2] * j[0][2]
              - j[1][2] * j[1][2];
    }
    return cofactors / Vectors.determinant(j);
  }

  /** Returns xᵀJ⁻¹x, by Cramer's rule. */
  public double squaredLength(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double[][] replaced = tensor.clone();
      replaced[i] = x;
      sum += x[i] * Vectors.determinant(replaced);
    }
    return sum / Vectors.determinant(tensor);
  }

  /** Returns aᵀJb. */
  public double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * Vectors.dot(tensor[i], b);
    }
    return sum;
  }

  /**
   * Returns tr(AJ⁻¹) / tr(J⁻¹): the mean of A over the directions, weighted towards the thin ones.
   */
  public double acrossWidth(double[][] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double[][] replaced = tensor.clone();
      replaced[i] = a[i];
      sum += Vectors.determinant(replaced);
    }
    return sum / Vectors.determinant(tensor) * squaredWidth / a.length;
  }
}
