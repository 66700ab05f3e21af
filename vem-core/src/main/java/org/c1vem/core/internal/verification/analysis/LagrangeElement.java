package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.core.internal.data.Simplex;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Lagrange element of one degree on the unit segment, triangle or tetrahedron. */
final class LagrangeElement {
  final int dimension;
  final int degree;
  final PolynomialBasis basis;

  /** The barycentric coordinates of the nodes, in the order of their {@link #support}. */
  final double[][] nodes;

  /** Maps values at the nodes to coefficients in the orthonormal basis. */
  final DMatrixRMaj coefficients;

  LagrangeElement(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    basis = Simplex.reference(dimension).orthonormalBasis(degree);
    List<double[]> lattice = new ArrayList<>(Simplex.lattice(dimension, degree));
    // Stable, so the nodes inside an edge or face have the same order in every simplex.
    lattice.sort((a, b) -> support(a) - support(b));
    nodes = lattice.toArray(double[][]::new);
    coefficients = new DMatrixRMaj(Arrays.stream(nodes).map(this::values).toArray(double[][]::new));
    CommonOps_DDRM.invert(coefficients);
  }

  /** Returns where the nodes lie on a simplex. */
  double[][] nodesOn(double[][] corners) {
    return Arrays.stream(nodes).map(node -> Simplex.point(node, corners)).toArray(double[][]::new);
  }

  /** Returns, as bits, the corners of the vertex, edge, face or cell that a node lies inside. */
  static int support(double[] node) {
    return IntStream.range(0, node.length).map(i -> node[i] > 0 ? 1 << i : 0).sum();
  }

  /** Returns the number of nodes inside a simplex with so many corners. */
  int nodesInside(int corners) {
    return PolynomialBasis.size(corners - 1, degree - corners);
  }

  /** Returns the dimension of the polynomials of one degree less. */
  int lowerSize() {
    return PolynomialBasis.size(dimension, degree - 1);
  }

  /** Returns the orthonormal basis at a point given by its barycentric coordinates. */
  double[] values(double[] barycentric) {
    return basis.values(Arrays.copyOfRange(barycentric, 1, Math.max(2, dimension) + 1));
  }

  /** Maps coefficients to those on the facet opposite a corner, both of one degree less. */
  DMatrixRMaj restriction(LagrangeElement facet, int opposite) {
    double[][] rows =
        Vectors.rows(facet.nodes.length, n -> values(Simplex.onSide(facet.nodes[n], opposite)));
    DMatrixRMaj whole = CommonOps_DDRM.mult(facet.coefficients, new DMatrixRMaj(rows), null);
    return CommonOps_DDRM.extract(whole, 0, facet.lowerSize(), 0, lowerSize());
  }
}
