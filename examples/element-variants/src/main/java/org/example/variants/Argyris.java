package org.example.variants;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The quintics on a triangle: a finite element, whose projection returns a function whole. */
public final class Argyris implements Element {
  private record Quintics(
      Polytope cell, int order, DofLayout layout, PolynomialBasis basis, DMatrixRMaj projection)
      implements LocalSpace {}

  public String name() {
    return "argyris";
  }

  public boolean supports(int dimension, int order) {
    return dimension == 2 && order == 5;
  }

  public DofLayout layout(int dimension, int order) {
    var layout = DofLayout.builder(2).atVertices().atVertices(0).atVertices(1);
    return layout.atVertices(0, 0).atVertices(0, 1).atVertices(1, 1).moments(1, 0, 0).build();
  }

  public LocalSpace space(Polytope cell, int order) {
    if (cell.count(0) != 3) {
      throw new InvalidInputException("argyris needs triangles");
    }
    DMatrixRMaj shapes = layout(2, 5).dofsOf(cell.orthonormalBasis(5));
    CommonOps_DDRM.invert(shapes);
    return new Quintics(cell, 5, layout(2, 5), cell.orthonormalBasis(5), shapes);
  }
}
