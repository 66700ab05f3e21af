package org.c1vem.experiments.internal.study;

import java.util.Arrays;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.ejml.data.DMatrixRMaj;

/** A yardstick for H² errors that owes nothing to the scheme. */
public final class BestApproximation {
  private BestApproximation() {}

  /**
   * Returns the L² distance of ∇²u from the polynomials of degree m − 2 on each cell. No piecewise
   * polynomial of degree m has a smaller H² error.
   */
  public static double of(SmoothFunction u, Mesh mesh, int order, int threads) {
    double[] squares = new double[mesh.cellCount()];
    Parallel.forEach(squares.length, threads, c -> squares[c] = square(u, mesh.cell(c), order));
    return Math.sqrt(Arrays.stream(squares).sum());
  }

  private static double square(SmoothFunction u, Polytope cell, int order) {
    QuadratureRule rule = cell.exactRule(2 * order + 4);
    DMatrixRMaj basis = cell.orthonormalBasis(order - 2).values(rule);
    double[][][] hessians = new double[rule.size()][][];
    Arrays.setAll(hessians, q -> u.at(rule.point(q)).hessian());
    double square = 0;
    for (int i = 0; i < cell.dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        double[] rest = new double[rule.size()];
        for (int q = 0; q < rest.length; q++) {
          rest[q] = hessians[q][i][j];
        }
        for (int k = 0; k < basis.numCols; k++) {
          removeComponent(rest, basis, k, rule);
        }
        for (int q = 0; q < rest.length; q++) {
          square += (i == j ? 1 : 2) * rule.weight(q) * rest[q] * rest[q];
        }
      }
    }
    return square;
  }

  private static void removeComponent(
      double[] rest, DMatrixRMaj basis, int k, QuadratureRule rule) {
    double product = 0;
    double norm = 0;
    for (int q = 0; q < rest.length; q++) {
      product += rule.weight(q) * basis.get(q, k) * rest[q];
      norm += rule.weight(q) * basis.get(q, k) * basis.get(q, k);
    }
    for (int q = 0; q < rest.length; q++) {
      rest[q] -= product / norm * basis.get(q, k);
    }
  }
}
