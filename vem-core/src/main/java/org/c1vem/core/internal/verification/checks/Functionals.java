package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the layout alone says about a function: rows that give its moments and its derivatives at
 * the vertices, from the degrees of freedom in a specimen's units.
 */
record Functionals(ScaledSpace s) {
  /** Returns the moments on an entity of v, or with one derivative of ∂v/∂n; maybe no rows. */
  TrackedMatrix moments(int k, int entity, int derivatives) {
    DofLayout layout = s.config.layout();
    int first = layout.offset(s.cell, k, entity);
    for (DofLayout.Group group : layout.groups(k)) {
      if (group.derivatives() == derivatives) {
        DMatrixRMaj rows = new DMatrixRMaj(group.size(), s.size);
        for (int i = 0; i < group.size(); i++) {
          rows.set(i, first + i, 1 / s.units[first + i]);
        }
        return TrackedMatrix.of(rows);
      }
      first += group.size();
    }
    return TrackedMatrix.zero(0, s.size);
  }

  /** Returns the derivative at a vertex along up to two unit vectors, if the layout gives it. */
  Optional<TrackedMatrix> atVertex(int vertex, List<double[]> directions) {
    DMatrixRMaj row = new DMatrixRMaj(1, s.size);
    int[] axes = new int[directions.size()];
    for (int term = 0; term < Math.pow(s.dimension, axes.length); term++) {
      double weight = 1;
      for (int n = 0, rest = term; n < axes.length; n++, rest /= s.dimension) {
        axes[n] = rest % s.dimension;
        weight *= directions.get(n)[axes[n]];
      }
      int group = vertexGroup(axes);
      if (group >= 0) {
        int place = s.config.layout().offset(s.cell, 0, vertex) + group;
        row.add(0, place, weight / s.units[place]);
      } else if (Math.abs(weight) > s.tolerance.noise()) {
        return Optional.empty();
      }
    }
    return Optional.of(TrackedMatrix.of(row));
  }

  /** Returns the row that gives a derivative, along its edge, of a polynomial at a vertex. */
  TrackedMatrix evaluation(PolynomialBasis onEdge, int vertex, int derivatives) {
    TrackedMatrix row =
        TrackedMatrix.of(DMatrixRMaj.wrap(1, onEdge.size(), onEdge.values(s.cell.vertex(vertex))));
    for (int n = 0; n < derivatives; n++) {
      row = row.times(TrackedMatrix.of(onEdge.derivative(onEdge.polytope().tangent(0))));
    }
    return row;
  }

  /** Returns the cell's numbers for the ends of one of its edges. */
  int[] ends(Polytope edge) {
    return IntStream.range(0, s.cell.count(0))
        .filter(
            v ->
                Arrays.equals(s.cell.vertex(v), edge.vertex(0))
                    || Arrays.equals(s.cell.vertex(v), edge.vertex(1)))
        .toArray();
  }

  /** Returns v on an edge: the polynomial of least degree with the edge's degrees of freedom. */
  TrackedMatrix onEdge(int index) {
    Polytope edge = s.cell.entities(1).get(index);
    List<TrackedMatrix> data = new ArrayList<>();
    List<Function<PolynomialBasis, TrackedMatrix>> conditions = new ArrayList<>();
    for (int vertex : ends(edge)) {
      for (int n = 0; n <= 2; n++) {
        int derivatives = n;
        double unit = Math.pow(edge.measure(), n);
        Optional<TrackedMatrix> given = atVertex(vertex, Collections.nCopies(n, edge.tangent(0)));
        if (given.isPresent()) {
          data.add(given.get().scaled(unit));
          conditions.add(basis -> evaluation(basis, vertex, derivatives).scaled(unit));
        }
      }
    }
    TrackedMatrix moments = moments(1, index, 0);
    data.add(moments);
    conditions.add(
        basis -> TrackedMatrix.of(CommonOps_DDRM.identity(moments.rows(), basis.size())));
    TrackedMatrix all = TrackedMatrix.stacked(data);
    if (all.rows() == 0) {
      throw new ComputationException("layout() has no degree of freedom that fixes v on an edge");
    }
    PolynomialBasis basis = edge.orthonormalBasis(all.rows() - 1);
    TrackedMatrix system =
        TrackedMatrix.stacked(conditions.stream().map(row -> row.apply(basis)).toList());
    return Spectra.leftInverse(system.value()).times(all);
  }

  private int vertexGroup(int[] axes) {
    int[] wanted = IntStream.of(axes).sorted().toArray();
    List<DofLayout.Group> groups = s.config.layout().groups(0);
    return IntStream.range(0, groups.size())
        .filter(
            g -> Arrays.equals(IntStream.of(groups.get(g).normals()).sorted().toArray(), wanted))
        .findFirst()
        .orElse(-1);
  }
}
