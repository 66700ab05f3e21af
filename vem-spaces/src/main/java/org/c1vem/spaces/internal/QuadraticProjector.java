package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;

/** Π²₂ in the cell's scaled monomials, from the mean Hessian and the vertex means. */
final class QuadraticProjector {
  /** In 2D and 3D, the two variables of each quadratic monomial, in the basis's order. */
  private static final int[][][] FACTORS = {
    {{0, 0}, {0, 1}, {1, 1}}, {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}}
  };

  final DMatrixRMaj basisDofs;
  final DMatrixRMaj projection;

  QuadraticProjector(Polytope cell, DMatrixRMaj[][] hessian) {
    int dofs = (cell.dimension() + 1) * cell.count(0);
    int size = cell.dimension() == 2 ? 6 : 10;
    basisDofs = new DMatrixRMaj(dofs, size);
    projection = new DMatrixRMaj(size, dofs);
    project(cell, hessian, evaluateBasis(cell));
  }

  /** Fills the basis's degrees of freedom, and returns its mean over the vertices. */
  private double[] evaluateBasis(Polytope cell) {
    int d = cell.dimension();
    int size = basisDofs.numCols;
    double scale = 1 / cell.diameter();
    double share = 1.0 / cell.count(0);
    double[] centre = cell.centroid();
    double[] dofs = basisDofs.data;
    double[] mean = new double[size];
    for (int v = 0, row = 0; row < dofs.length; v++, row += (d + 1) * size) {
      double[] vertex = cell.vertex(v);
      dofs[row] = 1;
      for (int n = d + 1; n < size; n++) {
        int i = FACTORS[d - 2][n - d - 1][0];
        int j = FACTORS[d - 2][n - d - 1][1];
        double first = (vertex[i] - centre[i]) * scale;
        double second = (vertex[j] - centre[j]) * scale;
        dofs[row + n] = first * second;
        mean[n] += share * first * second;
        dofs[row + (1 + i) * size + n] += scale * second;
        dofs[row + (1 + j) * size + n] += scale * first;
        if (i == j) {
          dofs[row + 1 + i] = first;
          mean[1 + i] += share * first;
          dofs[row + (1 + i) * size + 1 + i] = scale;
        }
      }
    }
    return mean;
  }

  private void project(Polytope cell, DMatrixRMaj[][] hessian, double[] mean) {
    int d = cell.dimension();
    int dofs = projection.numCols;
    double h = cell.diameter();
    double share = 1.0 / cell.count(0);
    double[] p = projection.data;
    for (int first = 0; first < dofs; first += d + 1) {
      p[first] = share;
      for (int i = 1; i <= d; i++) {
        p[i * dofs + first + i] = h * share;
        p[first + i] = -h * share * mean[i];
      }
    }
    for (int n = d + 1; n < mean.length; n++) {
      int i = FACTORS[d - 2][n - d - 1][0];
      int j = FACTORS[d - 2][n - d - 1][1];
      double factor = i == j ? h * h / 2 : h * h;
      double[] second = hessian[i][j].data;
      double meanI = mean[1 + i];
      double meanJ = mean[1 + j];
      double constant = 2 * meanI * meanJ - mean[n];
      for (int c = 0; c < dofs; c++) {
        double coefficient = factor * second[c];
        p[n * dofs + c] = coefficient;
        p[(1 + i) * dofs + c] -= coefficient * meanJ;
        p[(1 + j) * dofs + c] -= coefficient * meanI;
        p[c] += coefficient * constant;
      }
    }
  }
}
