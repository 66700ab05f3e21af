package org.c1vem.api.problem;

import org.c1vem.support.internal.math.Vectors;

/**
 * The Cordes condition μ &lt; 1 and the scaling γ (the paper's section 2.1). With a parameter λ
 * &gt; 0 they take in the lower-order terms, after Smears and Süli (2014); λ = 0 leaves those out.
 */
public final class Cordes {
  private Cordes() {}

  /** Returns the γ that minimises μ: (tr A + c/λ) / (|A|² + |b|²/(2λ) + (c/λ)²). */
  public static double scaling(Coefficients k, double lambda) {
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < k.a().length; i++) {
      trace += k.a()[i][i];
      squares += Vectors.dot(k.a()[i], k.a()[i]);
    }
    if (lambda > 0) {
      double discount = k.c() / lambda;
      trace += discount;
      squares += Vectors.dot(k.b(), k.b()) / (2 * lambda) + discount * discount;
    }
    return trace / squares;
  }

  /** Returns μ for a given γ: the root of |γA − I|² + |γb|²/(2λ) + (γc/λ − 1)². */
  public static double mu(Coefficients k, double lambda, double gamma) {
    double[][] a = k.a();
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        double entry = gamma * a[i][j] - (i == j ? 1 : 0);
        squares += entry * entry;
      }
    }
    if (lambda > 0) {
      double discount = gamma * k.c() / lambda - 1;
      squares += gamma * gamma * Vectors.dot(k.b(), k.b()) / (2 * lambda) + discount * discount;
    }
    return Math.sqrt(squares);
  }
}
