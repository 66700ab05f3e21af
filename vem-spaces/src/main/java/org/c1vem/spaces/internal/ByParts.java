package org.c1vem.spaces.internal;

import java.util.List;
import java.util.function.Function;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** Integration by parts on a polygon or polyhedron, whose facets' maps are known. */
final class ByParts {
  final Polytope polytope;
  final Recipe recipe;
  final DofLayout layout;
  final PolynomialBasis basis;
  final int dofs;

  /** The matrices of the derivatives along the polytope's tangents. */
  final DMatrixRMaj[] derivatives;

  private final List<EntityMaps> facets;
  private final int[][] facetDofs;
  private final DMatrixRMaj[] restrictions;

  ByParts(Polytope polytope, Recipe recipe, List<EntityMaps> facets) {
    this.recipe = recipe;
    this.polytope = polytope;
    this.facets = facets;
    layout = recipe.moments().layout;
    basis = polytope.orthonormalBasis(recipe.highestDegree());
    dofs = layout.size(polytope);
    derivatives = new DMatrixRMaj[polytope.dimension()];
    for (int a = 0; a < derivatives.length; a++) {
      derivatives[a] = basis.derivative(polytope.tangent(a));
    }
    facetDofs = new int[facets.size()][];
    restrictions = new DMatrixRMaj[facets.size()];
    for (int f = 0; f < facetDofs.length; f++) {
      facetDofs[f] = facetDofs(layout, polytope, f);
      restrictions[f] =
          basis.moments(polytope.facets().get(f), Math.max(recipe.gradient(), recipe.hessian()));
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
    DMatrixRMaj projection = Dense.rows(polynomial, size(degree));
    Dense.selectDofs(
        projection,
        size(Math.min(degree, recipe.moments().degree(k, normal))),
        recipe.moments().first(polytope, k, 0, normal));
    return projection;
  }

  /** Returns the means of ∫_∂ w q ν_a, for each tangent a and each q up to a degree. */
  DMatrixRMaj[] boundaryTerms(Function<EntityMaps, DMatrixRMaj> trace, int degree) {
    DMatrixRMaj[] terms = new DMatrixRMaj[derivatives.length];
    for (int a = 0; a < terms.length; a++) {
      terms[a] = new DMatrixRMaj(size(degree), dofs);
    }
    for (int f = 0; f < facetDofs.length; f++) {
      Polytope facet = polytope.facets().get(f);
      DMatrixRMaj w =
          Dense.rows(trace.apply(facets.get(f)), PolynomialBasis.size(facet.dimension(), degree));
      DMatrixRMaj means = new DMatrixRMaj(size(degree), w.numCols);
      Dense.addTransposeTimes(means, facet.measure() / polytope.measure(), restrictions[f], w);
      double[] outward = polytope.outwardNormal(f);
      for (int a = 0; a < terms.length; a++) {
        double component = Vectors.dot(outward, polytope.tangent(a));
        for (int r = 0; r < means.numRows; r++) {
          for (int j = 0; j < means.numCols; j++) {
            terms[a].data[r * dofs + facetDofs[f][j]] +=
                component * means.data[r * means.numCols + j];
          }
        }
      }
    }
    return terms;
  }

  /** Returns Π⁰_k ∂_a w for each tangent a, from w's boundary terms and from Π⁰_{k−1} w. */
  DMatrixRMaj[] gradient(DMatrixRMaj[] boundaryTerms, DMatrixRMaj moments, int degree) {
    DMatrixRMaj[] gradient = new DMatrixRMaj[derivatives.length];
    DMatrixRMaj inside = Dense.rows(moments, size(degree - 1));
    for (int a = 0; a < gradient.length; a++) {
      gradient[a] = Dense.rows(boundaryTerms[a], size(degree));
      Dense.addTransposeTimes(gradient[a], -1, derivatives[a], inside);
    }
    return gradient;
  }

  /** Returns the mean over the vertices of the derivative along a vector, as a one-row operator. */
  DMatrixRMaj meanVertexSlope(double[] direction) {
    DMatrixRMaj mean = new DMatrixRMaj(1, dofs);
    for (int v = 0; v < polytope.count(0); v++) {
      for (int i = 0; i < direction.length; i++) {
        mean.data[recipe.moments().first(polytope, 0, v, i)] = direction[i] / polytope.count(0);
      }
    }
    return mean;
  }

  /** Returns the mean over the vertices of v, as a one-row operator. */
  DMatrixRMaj meanVertexValue() {
    DMatrixRMaj mean = new DMatrixRMaj(1, dofs);
    for (int v = 0; v < polytope.count(0); v++) {
      mean.data[recipe.moments().first(polytope, 0, v)] = 1.0 / polytope.count(0);
    }
    return mean;
  }

  /** Returns the mean over the vertices of each basis function, as one row. */
  DMatrixRMaj meanVertexBasis() {
    DMatrixRMaj mean = new DMatrixRMaj(1, basis.size());
    for (int v = 0; v < polytope.count(0); v++) {
      Vectors.addScaled(mean.data, 1.0 / polytope.count(0), basis.values(polytope.vertex(v)));
    }
    return mean;
  }
}
