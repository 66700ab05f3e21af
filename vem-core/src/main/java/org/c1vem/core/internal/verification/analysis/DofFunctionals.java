package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a layout alone says about a function, as rows that act on a cell's degrees of freedom.
 *
 * @param noise a component of a unit vector up to this size counts as 0
 */
public record DofFunctionals(DofLayout layout, Polytope cell, double noise) {
  /** Returns the moments on an entity of v, or of a normal derivative; maybe no rows. */
  public DMatrixRMaj moments(int k, int entity, int... normals) {
    int first = layout.offset(cell, k, entity);
    for (DofLayout.Group group : layout.groups(k)) {
      if (Arrays.equals(IntStream.of(group.normals()).sorted().toArray(), normals)) {
        DMatrixRMaj rows = new DMatrixRMaj(group.size(), layout.size(cell));
        CommonOps_DDRM.insert(CommonOps_DDRM.identity(group.size()), rows, 0, first);
        return rows;
      }
      first += group.size();
    }
    return new DMatrixRMaj(0, layout.size(cell));
  }

  /**
   * Returns ∂ⁿw/∂tⁿ at an end of an edge, if the layout gives it. Here t runs from 0 to 1, and w is
   * v or its derivative along one of the edge's normals.
   */
  public Optional<DMatrixRMaj> atVertex(int vertex, Polytope edge, int n, int... normals) {
    DMatrixRMaj row = new DMatrixRMaj(1, layout.size(cell));
    int d = cell.dimension();
    int[] axes = new int[n + normals.length];
    for (int term = 0; term < Math.pow(d, axes.length); term++) {
      double weight = 1;
      for (int i = 0, rest = term; i < axes.length; i++, rest /= d) {
        axes[i] = rest % d;
        weight *= (i < n ? edge.tangent(0) : edge.normal(normals[i - n]))[axes[i]];
      }
      Arrays.sort(axes);
      DMatrixRMaj partial = moments(0, vertex, axes);
      if (partial.numRows > 0) {
        CommonOps_DDRM.addEquals(row, weight * Math.pow(edge.measure(), n), partial);
      } else if (Math.abs(weight) > noise) {
        return Optional.empty();
      }
    }
    return Optional.of(row);
  }

  /** Returns the row that gives ∂ⁿp/∂tⁿ at a vertex, for a polynomial p on an edge. */
  public DMatrixRMaj evaluation(PolynomialBasis onEdge, int vertex, int n) {
    DMatrixRMaj row = DMatrixRMaj.wrap(1, onEdge.size(), onEdge.values(cell.vertex(vertex)));
    double[] step = Vectors.times(onEdge.polytope().measure(), onEdge.polytope().tangent(0));
    for (int i = 0; i < n; i++) {
      row = CommonOps_DDRM.mult(row, onEdge.derivative(step), null);
    }
    return row;
  }

  /** Returns the cell's numbers for the ends of one of its edges, in increasing order. */
  public static int[] ends(Polytope cell, Polytope edge) {
    List<double[]> ends = List.of(edge.vertex(0), edge.vertex(1));
    return IntStream.range(0, cell.count(0))
        .filter(v -> ends.stream().anyMatch(end -> Arrays.equals(cell.vertex(v), end)))
        .toArray();
  }

  /** Returns the Hermite interpolant of w on an edge: the least degree that has its data. */
  public DMatrixRMaj onEdge(int index, int... normals) {
    Polytope edge = cell.entities(1).get(index);
    DMatrixRMaj data = moments(1, index, normals);
    List<Function<PolynomialBasis, DMatrixRMaj>> conditions = new ArrayList<>();
    for (int vertex : ends(cell, edge)) {
      for (int n = 0; n + normals.length <= 2; n++) {
        Optional<DMatrixRMaj> given = atVertex(vertex, edge, n, normals);
        if (given.isPresent()) {
          int order = n;
          conditions.add(basis -> evaluation(basis, vertex, order));

          data = CommonOps_DDRM.concatRowsMulti(data, given.get());
        }
      }
    }
    if (data.numRows == 0) {
      throw new ComputationException("layout() has no degree of freedom that fixes v on an edge");
    }
    PolynomialBasis basis = edge.orthonormalBasis(data.numRows - 1);
    DMatrixRMaj system = CommonOps_DDRM.identity(data.numRows);
    for (int i = 0, first = data.numRows - conditions.size(); i < conditions.size(); i++) {
      CommonOps_DDRM.insert(conditions.get(i).apply(basis), system, first + i, 0);
    }

    return CommonOps_DDRM.mult(Spectra.leftInverse(system), data, null);
  }
}
