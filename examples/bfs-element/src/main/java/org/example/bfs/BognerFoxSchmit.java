package org.example.bfs;

import java.util.Arrays;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Bogner–Fox–Schmit element: bicubics on rectangles whose sides follow the axes. */
public final class BognerFoxSchmit implements Element {
  /** At each vertex: v, ∂v/∂x, ∂v/∂y and ∂²v/∂x∂y. */
  private static final DofLayout LAYOUT =
      DofLayout.builder(2).atVertices().atVertices(0).atVertices(1).atVertices(0, 1).build();

  /** Π* returns the bicubic whole, so the defaults of LocalSpace give all other operators. */
  private record Bicubics(
      Polytope cell, int order, DofLayout layout, PolynomialBasis basis, DMatrixRMaj projection)
      implements LocalSpace {}

  @Override
  public String name() {
    return "bfs";
  }

  @Override
  public String description() {
    return "Bogner–Fox–Schmit bicubics, on rectangles along the axes";
  }

  /** The bicubics hold all cubics but not all quartics, so the consistency order is 3. */
  @Override
  public boolean supports(int dimension, int order) {
    return dimension == 2 && order == 3;
  }

  @Override
  public DofLayout layout(int dimension, int order) {
    return LAYOUT;
  }

  @Override
  public LocalSpace space(Polytope cell, int order) {
    requireRectangle(cell);
    PolynomialBasis basis = cell.orthonormalBasis(6);
    double[][] monomials = new double[16][];
    Arrays.setAll(monomials, n -> monomial(basis, n % 4, n / 4));
    DMatrixRMaj bicubics = CommonOps_DDRM.transpose(new DMatrixRMaj(monomials), null);
    // Inverting the bicubics' degrees of freedom gives the shape functions.
    DMatrixRMaj shapes = CommonOps_DDRM.mult(LAYOUT.dofsOf(basis), bicubics, null);
    CommonOps_DDRM.invert(shapes);
    return new Bicubics(cell, order, LAYOUT, basis, CommonOps_DDRM.mult(bicubics, shapes, null));
  }

  /** Returns the coefficients of ξⁱηʲ, where ξ and η run from −1 to 1 over the rectangle. */
  private static double[] monomial(PolynomialBasis basis, int i, int j) {
    double[] centre = basis.polytope().centroid();
    double[] corner = basis.polytope().vertex(0);
    return basis.coefficients(
        x ->
            Math.pow((x[0] - centre[0]) / (corner[0] - centre[0]), i)
                * Math.pow((x[1] - centre[1]) / (corner[1] - centre[1]), j));
  }

  private static void requireRectangle(Polytope cell) {
    boolean rectangle = cell.count(0) == 4;
    for (Polytope edge : cell.facets()) {
      rectangle &= Math.abs(edge.tangent(0)[0] * edge.tangent(0)[1]) < 1e-9;
    }
    if (!rectangle) {
      throw new InvalidInputException("bfs needs rectangles whose sides follow the axes");
    }
  }
}
