package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The basis functions and their gradients on one edge of a cell, where they are polynomials. A
 * polygon's space states them. A polyhedron's does not, so there they are the polynomials of least
 * degree that have the degrees of freedom of the edge and of its ends.
 */
final class EdgeTrace {
  private final Polytope edge;
  private final PolynomialBasis basis;
  private final DMatrixRMaj value;
  private final DMatrixRMaj[] across;

  EdgeTrace(LocalSpace space, int index) {
    edge = space.cell().entities(1).get(index);
    boolean stated = space.cell().dimension() == 2;
    DMatrixRMaj along = stated ? space.trace(index) : hermite(space, index);
    across = new DMatrixRMaj[space.cell().dimension() - 1];
    Arrays.setAll(across, i -> stated ? space.normalTrace(index) : hermite(space, index, i));
    int size =
        Math.max(along.numRows, Math.max(across[0].numRows, across[across.length - 1].numRows));
    basis = edge.orthonormalBasis(size - 1);
    value = Matrices.rows(along, 0, size);
    Arrays.setAll(across, i -> Matrices.rows(across[i], 0, size));
  }

  int degree() {
    return basis.degree();
  }

  /** Returns each function (columns) at some points (rows). */
  DMatrixRMaj values(double[][] points) {
    return CommonOps_DDRM.mult(Energies.values(basis, points), value, null);
  }

  /** As {@link #values}, for the derivative along a direction across the edge. */
  DMatrixRMaj slopes(double[][] points, double[] direction) {
    DMatrixRMaj slope = value.createLike();
    for (int i = 0; i < across.length; i++) {
      CommonOps_DDRM.addEquals(slope, Vectors.dot(direction, edge.normal(i)), across[i]);
    }
    // On a warped face the direction is not quite across the edge.
    double[] along = Vectors.times(Vectors.dot(direction, edge.tangent(0)), edge.tangent(0));
    CommonOps_DDRM.multAdd(basis.derivative(along), value, slope);
    return CommonOps_DDRM.mult(Energies.values(basis, points), slope, null);
  }

  /** Returns v, or its derivative along one of the edge's normals, in the edge's basis. */
  private static DMatrixRMaj hermite(LocalSpace space, int index, int... normals) {
    DMatrixRMaj w = new DofFunctionals(space.layout(), space.cell(), 0).onEdge(index, normals);
    if (w.numRows < space.order() + 1 - normals.length) {
      throw new ComputationException(
          "the degrees of freedom of an edge and its ends do not fix the functions on that edge");
    }
    return w;
  }
}
