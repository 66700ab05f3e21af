package org.c1vem.core.internal;

import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.internal.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A local space with its stabilisation: all that a cell's forms need besides the coefficients. */
public final class CellOperators {
  public final LocalSpace space;

  /** The number of degrees of freedom. */
  final int size;

  private final DMatrixRMaj basisDofs;
  private final DMatrixRMaj projection;

  /** The stabilisation's diagonal, and the whole of it only if there is more. */
  private final double[] diagonal;

  private final @Nullable DMatrixRMaj full;
  private volatile double @Nullable [] stabilized;

  public CellOperators(LocalSpace space, Stabilization stabilization) {
    this(space, stabilization.matrix(space));
  }

  /** Takes the stabilisation as its matrix on the degrees of freedom. */
  public CellOperators(LocalSpace space, DMatrixRMaj matrix) {
    this.space = space;
    size = space.layout().size(space.cell());
    basisDofs = space.basisDofs();
    projection = space.projection();
    if (projection.numCols != size || projection.numRows > basisDofs.numCols) {
      throw new ComputationException(
          "the projection is "
              + projection.numRows
              + " by "
              + projection.numCols
              + ", for "
              + basisDofs.numCols
              + " polynomials and "
              + size
              + " degrees of freedom");
    }

    if (matrix.numRows != size || matrix.numCols != size) {
      throw new ComputationException(
          "the stabilization gave a "
              + matrix.numRows
              + " by "
              + matrix.numCols
              + " matrix for "
              + size
              + " degrees of freedom");
    }
    diagonal = new double[size];
    int offDiagonal = 0;
    for (int i = 0; i < size * size; i++) {
      offDiagonal += matrix.data[i] != 0 ? 1 : 0;
    }
    for (int i = 0; i < size; i++) {
      diagonal[i] = matrix.data[i * (size + 1)];
      offDiagonal -= diagonal[i] != 0 ? 1 : 0;
    }
    full = offDiagonal > 0 ? matrix : null;
    for (int i = 0; full != null && i < size * size; i++) {
      int row = i / size;
      int column = i % size;
      if (Math.abs(matrix.data[i] - matrix.get(column, row))
          > 1e-8 * Math.sqrt(Math.abs(diagonal[row] * diagonal[column]))) {
        throw new ComputationException("the stabilization gave a matrix that is not symmetric");
      }
    }
  }

  /** Returns the basis's values at a rule on a cell, of which the space's cell is a translate. */
  DMatrixRMaj basisValues(Polytope cell, QuadratureRule rule) {
    return space
        .basis()
        .values(
            cell.equals(space.cell()) ? rule : rule.moved(cell.vertex(0), space.cell().vertex(0)));
  }

  /** Returns m − 2 for a virtual element; a finite element's Hessians may have a higher degree. */
  int hessianDegree() {
    return degree(space.cell(), space.hessian(0, 0).numRows);
  }

  /** Returns the degree of a polynomial with so many coefficients. */
  static int degree(Polytope on, int coefficients) {
    int degree = 0;
    while (PolynomialBasis.size(on.dimension(), degree) < coefficients) {
      degree++;
    }
    return degree;
  }

  /** Returns the coefficients of Π*u. */
  double[] project(double[] u) {
    return Kernels.times(projection, u);
  }

  /** Returns the degrees of freedom of u − Π*u. */
  double[] remainder(double[] u) {
    return Vectors.minus(u, Kernels.times(basisDofs, project(u)));
  }

  /** Applies the stabilisation's matrix S. */
  double[] stiffen(double[] v) {
    if (full != null) {
      return Kernels.times(full, v);
    }
    double[] product = new double[size];
    for (int i = 0; i < size; i++) {
      product[i] = diagonal[i] * v[i];
    }
    return product;
  }

  /** Returns s(u − Π*u, φ − Π*φ) for each basis function φ. */
  double[] stabilize(double[] u) {
    double[] force = stiffen(remainder(u));
    double[] moments = new double[projection.numRows];
    Kernels.addTransposeTimes(moments, 1, basisDofs, force);
    Kernels.addTransposeTimes(force, -1, projection, moments);
    return force;
  }

  /** Makes later calls of {@link #stabilized} cheap, for a space that is used many times. */
  CellOperators remembering() {
    stabilized = stabilized();
    return this;
  }

  /**
   * Returns (I − DΠ)ᵀ S (I − DΠ), for D the basis's degrees of freedom. It is computed as the
   * update S + ΠᵀX + XᵀΠ of low rank, with X = ½ DᵀSD Π − DᵀS. Do not change the array.
   */
  public double[] stabilized() {
    double[] known = stabilized;
    if (known != null) {
      return known;
    }
    int n = size;
    int rank = projection.numRows;
    double[] x = new double[rank * n];
    double[] energy = new double[rank * rank];
    double[] column = new double[n];
    for (int a = 0; a < rank; a++) {
      for (int i = 0; i < n; i++) {
        column[i] = basisDofs.data[i * basisDofs.numCols + a];
      }
      double[] stiff = stiffen(column);
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
          sum += stiff[i] * basisDofs.data[i * basisDofs.numCols + b];
        }
        energy[a * rank + b] = 0.5 * sum;
        energy[b * rank + a] = 0.5 * sum;
      }
      for (int i = 0; i < n; i++) {
        x[a * n + i] = -stiff[i];
      }
    }
    Kernels.addTransposeTimes(x, rank, n, energy, projection.data, rank);
    double[] matrix = new double[n * n];
    Kernels.addTransposeTimes(matrix, n, n, projection.data, x, rank);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double entry =
            matrix[i * n + j] + matrix[j * n + i] + (full == null ? 0 : full.data[i * n + j]);
        matrix[i * n + j] = entry;
        matrix[j * n + i] = entry;
      }
      matrix[i * n + i] = 2 * matrix[i * n + i] + diagonal[i];
    }
    return matrix;
  }
}
