package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.mesh.Mesh;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Puts the traces of a local space's basis functions on the boundary of a sub-mesh. */
final class TraceData {
  private TraceData() {}

  /** Writes the boundary's rows of {@code functions}, and returns which rows those are. */
  static boolean[] impose(
      LocalSpace space, Mesh mesh, Nodes nodes, DofLayout layout, DMatrixRMaj functions) {
    boolean[] fixed = new boolean[functions.numRows];
    Polytope cell = space.cell();
    SmoothFunction[][] traces = new SmoothFunction[cell.count(1)][];
    Arrays.setAll(traces, facet -> traces(space, facet));
    for (int edge = 0; edge < mesh.count(1); edge++) {
      if (mesh.incident(1, edge, 2).length > 1) {
        continue;
      }
      double[] middle = mesh.entity(1, edge).centroid();
      int facet =
          IntStream.range(0, traces.length)
              .boxed()
              .min(Comparator.comparingDouble(f -> detour(cell.facets().get(f), middle)))
              .orElseThrow();
      for (int k = 0; k < 2; k++) {
        for (int index : mesh.incident(1, edge, k)) {
          Polytope entity = mesh.entity(k, index);
          int first = nodes.firstDof(nodes.node(k, index));
          Arrays.fill(fixed, first, first + layout.count(k), true);
          for (int column = 0; column < functions.numCols; column++) {
            double[] dofs =
                layout.dofsOf(
                    traces[facet][column], entity, entity.exactRule(2 * space.order() + 4));
            CommonOps_DDRM.insert(DMatrixRMaj.wrap(dofs.length, 1, dofs), functions, first, column);
          }
        }
      }
    }
    return fixed;
  }

  private static double detour(Polytope edge, double[] point) {
    return Vectors.distance(edge.vertex(0), point)
        + Vectors.distance(point, edge.vertex(1))
        - edge.measure();
  }

  private static SmoothFunction[] traces(LocalSpace space, int facet) {
    Polytope side = space.cell().facets().get(facet);
    DMatrixRMaj value = space.trace(facet);
    DMatrixRMaj across = space.normalTrace(facet);
    PolynomialBasis basis = side.orthonormalBasis(Math.max(value.numRows, across.numRows));
    DMatrixRMaj padded = new DMatrixRMaj(basis.size(), value.numCols);
    CommonOps_DDRM.insert(value, padded, 0, 0);
    DMatrixRMaj along = CommonOps_DDRM.mult(basis.derivative(side.tangent(0)), padded, null);
    SmoothFunction[] traces = new SmoothFunction[value.numCols];
    Arrays.setAll(
        traces,
        column ->
            x -> {
              double[] at = basis.values(x);
              double[] gradient = Vectors.times(evaluate(along, column, at), side.tangent(0));
              Vectors.addScaled(gradient, evaluate(across, column, at), side.normal(0));
              return Jet.of(evaluate(value, column, at), gradient, new double[2][2]);
            });
    return traces;
  }

  private static double evaluate(DMatrixRMaj coefficients, int column, double[] basisValues) {
    return Vectors.dot(CommonOps_DDRM.extractColumn(coefficients, column, null).data, basisValues);
  }
}
