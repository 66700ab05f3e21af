package org.c1vem.experiments.internal.study;

import java.util.Arrays;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** A lower bound on H² errors that does not depend on the scheme. */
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
    double[] weights = Vectors.of(rule.size(), rule::weight);
    double square = 0;
    for (int i = 0; i < cell.dimension(); i++) {
      for (int j = 0; j <= i; j++) {
        double[] entry = new double[rule.size()];
        for (int q = 0; q < entry.length; q++) {
          entry[q] = hessians[q][i][j];
        }
        double[] moments = new double[basis.numCols];
        Products.addTransposed(moments, 1 / cell.measure(), basis, Vectors.product(weights, entry));
        double[] rest = Vectors.minus(entry, Products.times(basis, moments));
        square += (i == j ? 1 : 2) * Vectors.dot(weights, Vectors.product(rest, rest));
      }
    }
    return square;
  }
}
