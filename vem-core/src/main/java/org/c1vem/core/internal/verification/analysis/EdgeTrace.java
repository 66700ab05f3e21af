package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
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
    value = Energies.rows(along, 0, size);
    Arrays.setAll(across, i -> Energies.rows(across[i], 0, size));
  }

  /** Returns the cell's numbers for the start and the end of one of its edges. */
  static int[] ends(Polytope cell, Polytope edge) {
    return IntStream.of(0, 1)
        .flatMap(
            end ->
                IntStream.range(0, cell.count(0))
                    .filter(v -> Vectors.distance(cell.vertex(v), edge.vertex(end)) == 0)
                    .limit(1))
        .toArray();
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
    Polytope cell = space.cell();
    Polytope edge = cell.entities(1).get(index);
    DofLayout layout = space.layout();
    int atEachEnd =
        layout.groups(0).stream().mapToInt(DofLayout.Group::derivatives).max().orElse(-1)
            + 1
            - normals.length;
    List<double[]> data = new ArrayList<>();
    int place = layout.offset(cell, 1, index);
    for (DofLayout.Group group : layout.groups(1)) {
      for (int q = 0; Arrays.equals(group.normals(), normals) && q < group.size(); q++) {
        data.add(Vectors.axis(layout.size(cell), place + q));
      }
      place += group.size();
    }
    int moments = data.size();
    int size = moments + 2 * Math.max(0, atEachEnd);
    if (size < space.order() + 1 - normals.length) {
      throw new ComputationException(
          "the degrees of freedom of an edge and its ends do not fix the functions on that edge");
    }
    PolynomialBasis basis = edge.orthonormalBasis(size - 1);
    DMatrixRMaj conditions = CommonOps_DDRM.identity(size);
    for (int end = 0; end < 2; end++) {
      List<double[]> directions = new ArrayList<>();
      IntStream.of(normals).mapToObj(edge::normal).forEach(directions::add);
      double[] step = Vectors.times(edge.measure(), edge.tangent(0));
      DMatrixRMaj row = Energies.values(basis, new double[][] {edge.vertex(end)});
      for (int j = 0; j < atEachEnd; j++) {
        CommonOps_DDRM.insert(row, conditions, data.size(), 0);
        data.add(derivativeAt(space, edge.vertex(end), directions));
        row = CommonOps_DDRM.mult(row, basis.derivative(step), null);
        directions.add(step);
      }
    }
    CommonOps_DDRM.invert(conditions);
    return CommonOps_DDRM.mult(conditions, new DMatrixRMaj(data.toArray(double[][]::new)), null);
  }

  /** Returns the weights of the degrees of freedom that give a derivative at a vertex. */
  private static double[] derivativeAt(LocalSpace space, double[] vertex, List<double[]> along) {
    Polytope cell = space.cell();
    int index =
        IntStream.range(0, cell.count(0))
            .filter(v -> Vectors.distance(cell.vertex(v), vertex) == 0)
            .findFirst()
            .orElseThrow();
    double[] weights = new double[space.layout().size(cell)];
    int place = space.layout().offset(cell, 0, index);
    for (DofLayout.Group group : space.layout().groups(0)) {
      int[] axes = group.normals();
      if (axes.length == along.size()) {
        weights[place] = 1;
        for (int i = 0; i < axes.length; i++) {
          weights[place] *= along.get(i)[axes[i]];
        }
        if (axes.length == 2 && axes[0] != axes[1]) {
          weights[place] += along.get(0)[axes[1]] * along.get(1)[axes[0]];
        }
      }
      place++;
    }
    return weights;
  }
}
