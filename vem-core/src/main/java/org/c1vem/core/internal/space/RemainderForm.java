package org.c1vem.core.internal.space;

import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** The form s(u − Π*u, v − Π*v) on a cell, from the matrix S of s on the degrees of freedom. */
public final class RemainderForm {
  private final int size;
  private final DMatrixRMaj projection;

  /** D, the degrees of freedom of the polynomials onto which Π* projects. */
  private final DMatrixRMaj basisDofs;

  /** The diagonal of S, and the whole of it only if there is more. */
  private final double[] diagonal;

  private final @Nullable DMatrixRMaj full;

  public RemainderForm(LocalSpace space, DMatrixRMaj matrix) {
    size = space.layout().size(space.cell());
    projection = space.projection();
    DMatrixRMaj all = space.basisDofs();
    basisDofs =
        all.numCols == projection.numRows
            ? all
            : CommonOps_DDRM.extract(all, 0, size, 0, projection.numRows);
    diagonal = new double[size];
    long offDiagonal = 0;
    for (int i = 0, next = 0; i < size * size; i++) {
      if (i == next * (size + 1)) {
        diagonal[next++] = matrix.data[i];
      } else {
        offDiagonal |= Double.doubleToRawLongBits(matrix.data[i]);
      }
    }
    full = offDiagonal != 0 ? matrix : null;
    for (int i = 0; full != null && i < size; i++) {
      for (int j = 0; j < i; j++) {
        // About √ε, since a plugin's products may have lost digits.
        if (Math.abs(matrix.get(i, j) - matrix.get(j, i))
            > 1e-8 * Math.sqrt(Math.abs(diagonal[i] * diagonal[j]))) {
          throw new ComputationException("the stabilization gave a matrix that is not symmetric");
        }
      }
    }
  }

  /** Returns how many entries of S are kept. */
  long entries() {
    return full == null ? size : (long) size * size;
  }

  /** Returns s(u − Π*u, u − Π*u). */
  public double energy(double[] u) {
    double[] remainder = remainder(u);
    return Vectors.dot(remainder, timesS(remainder));
  }

  /** Returns s(u − Π*u, φ − Π*φ) for each basis function φ. */
  public double[] apply(double[] u) {
    double[] force = timesS(remainder(u));
    double[] moments = new double[projection.numRows];
    Products.addTransposed(moments, 1, basisDofs, force);
    Products.addTransposed(force, -1, projection, moments);
    return force;
  }

  private double[] remainder(double[] u) {
    return Vectors.minus(u, Products.times(basisDofs, Products.times(projection, u)));
  }

  private double[] timesS(double[] v) {
    return full != null ? Products.times(full, v) : Vectors.product(diagonal, v);
  }

  /** Returns a multiple of (I − DΠ)ᵀ S (I − DΠ), by the way with fewer operations. */
  public double[] matrix(double factor) {
    return full == null && size < 2 * projection.numRows ? asProduct(factor) : asUpdate(factor);
  }

  private double[] asProduct(double factor) {
    DMatrixRMaj remainders = CommonOps_DDRM.identity(size);
    Products.add(remainders, -1, basisDofs, projection, projection.numRows);
    DMatrixRMaj forces = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      double weight = factor * diagonal[i];
      for (int at = i * size; at < (i + 1) * size; at++) {
        forces.data[at] = weight * remainders.data[at];
      }
    }
    return Products.symmetric(remainders, forces).data;
  }

  /** The update S + ΠᵀX + XᵀΠ has low rank, with X = ½ DᵀSD Π − DᵀS. */
  private double[] asUpdate(double factor) {
    int n = size;
    int rank = projection.numRows;
    double[] stiff = new double[n * rank];
    double[] x = new double[rank * n];
    if (full != null) {
      Products.addTransposed(stiff, n, rank, full.data, basisDofs.data, n);
    }
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < rank; a++) {
        double entry =
            full == null ? diagonal[i] * basisDofs.data[i * rank + a] : stiff[i * rank + a];
        stiff[i * rank + a] = 0.5 * entry;
        x[a * n + i] = -entry;
      }
    }
    double[] energy = new double[rank * rank];
    Products.addTransposed(energy, rank, rank, basisDofs.data, stiff, n);
    Products.addTransposed(x, rank, n, energy, projection.data, rank);
    double[] matrix = new double[n * n];
    Products.addTransposed(matrix, n, n, projection.data, x, rank);
    for (int i = 0; i < n; i++) {
      for (int below = i * n, above = i; above < below; below++, above += n) {
        double entry =
            factor * (matrix[below] + matrix[above] + (full == null ? 0 : full.data[below]));
        matrix[below] = entry;
        matrix[above] = entry;
      }
      matrix[i * n + i] = factor * (2 * matrix[i * n + i] + diagonal[i]);
    }
    return matrix;
  }
}
