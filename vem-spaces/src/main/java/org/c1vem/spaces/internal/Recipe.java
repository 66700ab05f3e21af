package org.c1vem.spaces.internal;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;

/** All that defines a space but the polytope: the moments, m, and the projections' degrees. */
public record Recipe(Moments moments, int order, int value, int gradient, int hessian) {
  /** Returns the paper's recipe. */
  public static Recipe paper(int dimension, int order) {
    return new Recipe(
        new Moments(PaperLayout.of(dimension, order)), order, order, order - 1, order - 2);
  }

  int highestDegree() {
    return Math.max(value, Math.max(gradient, hessian));
  }

  /** Returns what a face must supply for integration by parts on its cell. */
  Recipe onFaces() {
    return new Recipe(
        moments,
        order,
        Math.max(Math.max(order, moments.degree(2)), Math.max(gradient, hessian - 1)),
        Math.max(Math.max(order - 1, moments.degree(2, 0)), hessian),
        order - 2);
  }

  /** Returns the number of coefficients of the normal derivative on a cell's facet. */
  int normalTraceSize() {
    return moments.layout.dimension() == 2
        ? EdgeSpace.size(moments, 0)
        : PolynomialBasis.size(2, onFaces().gradient);
  }

  List<EntityMaps> mapsOfFacets(Polytope polytope) {
    List<EntityMaps> maps = new ArrayList<>(polytope.facets().size());
    for (Polytope facet : polytope.facets()) {
      maps.add(facetMaps(facet));
    }
    return maps;
  }

  EntityMaps facetMaps(Polytope facet) {
    return facet.dimension() == 1
        ? EdgeSpace.maps(facet, moments)
        : SharedFaces.maps(facet, onFaces());
  }
}
