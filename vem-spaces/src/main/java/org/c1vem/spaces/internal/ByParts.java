package org.c1vem.spaces.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** Integration by parts on a polygon or polyhedron, whose facets' maps are known. */
final class ByParts {
  final Polytope polytope;
  final SpaceDefinition definition;
  final DofLayout layout;
  final PolynomialBasis basis;
  final int dofs;

  /** The matrices of the derivatives along the polytope's tangents. */
  final DMatrixRMaj[] derivatives;

  final List<EntityMaps> facets;
  private final int[][] facetDofs;
  private final DMatrixRMaj[] restrictions;

  /** Each facet's outward normal along the tangents, times its measure over the polytope's. */
  private final double[][] fluxes;

  ByParts(Polytope polytope, SpaceDefinition definition) {
    this.definition = definition;
    this.polytope = polytope;
    facets = definition.mapsOfFacets(polytope);
    layout = definition.layout();
    basis = polytope.orthonormalBasis(definition.highestDegree());
    dofs = layout.size(polytope);
    derivatives = new DMatrixRMaj[polytope.dimension()];
    double[][] tangents = new double[derivatives.length][];
    boolean isCell = polytope.dimension() == polytope.ambientDimension();
    for (int a = 0; a < derivatives.length; a++) {
      tangents[a] = polytope.tangent(a);
      derivatives[a] = isCell ? basis.derivative(a) : basis.derivative(tangents[a]);
    }
    facetDofs = new int[facets.size()][];
    restrictions = new DMatrixRMaj[facets.size()];
    fluxes = new double[facets.size()][tangents.length];
    for (int f = 0; f < facetDofs.length; f++) {
      Polytope facet = polytope.facets().get(f);
      facetDofs[f] = facetDofs(layout, polytope, f);
      restrictions[f] = basis.moments(facet, Math.max(definition.gradient(), definition.hessian()));
      double[] outward = polytope.outwardNormal(f);
      for (int a = 0; a < tangents.length; a++) {
        fluxes[f][a] = Vectors.dot(outward, tangents[a]) * facet.measure() / polytope.measure();
      }
    }
  }

  /** Returns the place of each of a facet's degrees of freedom among the polytope's. */
  static int[] facetDofs(DofLayout layout, Polytope polytope, int facet) {
    int[] places = new int[layout.size(polytope.facets().get(facet))];
    int next = 0;
    for (int k = 0; k < polytope.dimension(); k++) {
      for (int entity : polytope.facetEntities(facet, k)) {
        int first = layout.offset(polytope, k, entity);
        for (int i = 0; i < layout.count(k); i++) {
          places[next++] = first + i;
        }
      }
    }
    return places;
  }

  int size(int degree) {
    return PolynomialBasis.size(polytope.dimension(), degree);
  }

  /**
   * Returns the L² projection to a degree of v, or of its normal derivative. The moments that are
   * no degrees of freedom are those of the given polynomial: this is the enhancement.
   */
  DMatrixRMaj withMoments(DMatrixRMaj polynomial, int degree, int... normal) {
    int k = polytope.dimension();
    DMatrixRMaj projection = Matrices.rows(polynomial, 0, size(degree));
    int known = size(Math.min(degree, definition.moments().degree(k, normal)));
    int first = definition.moments().first(polytope, k, 0, normal);
    Arrays.fill(projection.data, 0, known * dofs, 0);
    for (int r = 0; r < known; r++) {
      projection.set(r, first + r, 1);
    }

    return projection;
  }

  /** Returns the means of ∫_∂ w q ν_a, for each tangent a and each q up to a degree. */
  private DMatrixRMaj[] boundaryTerms(Function<EntityMaps, DMatrixRMaj> trace, int degree) {
    DMatrixRMaj[] terms = new DMatrixRMaj[derivatives.length];
    int rows = size(degree);
    for (int a = 0; a < terms.length; a++) {
      terms[a] = new DMatrixRMaj(rows, dofs);
    }
    int depth = PolynomialBasis.size(terms.length - 1, degree);
    double[] first = terms[0].data;
    double[] second = terms[1].data;
    double[] third = terms[terms.length - 1].data;
    DMatrixRMaj means = new DMatrixRMaj(0, 0);
    for (int f = 0; f < facetDofs.length; f++) {
      DMatrixRMaj w = trace.apply(facets.get(f));
      int[] places = facetDofs[f];
      means.reshape(rows, places.length);
      means.zero();
      Products.addTransposed(means, 1, restrictions[f], w, Math.min(depth, w.numRows));
      double[] flux = fluxes[f];
      for (int r = 0; r < rows; r++) {
        for (int j = 0; j < places.length; j++) {
          double mean = means.data[r * places.length + j];
          int at = r * dofs + places[j];
          first[at] += flux[0] * mean;
          second[at] += flux[1] * mean;
          if (flux.length == 3) {
            third[at] += flux[2] * mean;
          }
        }
      }
    }
    return terms;
  }

  /** Returns Π⁰_k ∂_a w for each tangent a, from w on the facets and from Π⁰_{k−1} w. */
  DMatrixRMaj[] gradient(Function<EntityMaps, DMatrixRMaj> trace, DMatrixRMaj moments, int degree) {
    DMatrixRMaj[] gradient = boundaryTerms(trace, degree);
    int depth = Math.min(moments.numRows, size(degree - 1));
    for (int a = 0; a < gradient.length; a++) {
      Products.addTransposed(gradient[a], -1, derivatives[a], moments, depth);
    }
    return gradient;
  }

  /** Returns the mean over the vertices of v, or of its derivative along a vector, as one row. */
  DMatrixRMaj vertexMean(double... direction) {
    DMatrixRMaj mean = new DMatrixRMaj(1, dofs);
    int n = polytope.count(0);
    for (int v = 0; v < n; v++) {
      mean.data[definition.moments().first(polytope, 0, v)] = direction.length == 0 ? 1.0 / n : 0;
      for (int i = 0; i < direction.length; i++) {
        mean.data[definition.moments().first(polytope, 0, v, i)] = direction[i] / n;
      }
    }
    return mean;
  }

  /** Returns the mean over the vertices of each basis function, as one row. */
  DMatrixRMaj meanVertexBasis() {
    double[][] vertices = Vectors.rows(polytope.count(0), polytope::vertex);
    double[] weights = new double[vertices.length];
    Arrays.fill(weights, 1.0 / vertices.length);
    return Products.times(
        DMatrixRMaj.wrap(1, weights.length, weights),
        1,
        basis.values(QuadratureRule.of(vertices, weights)));
  }
}
