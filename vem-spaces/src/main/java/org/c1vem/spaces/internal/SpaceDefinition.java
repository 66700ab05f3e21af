package org.c1vem.spaces.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;

/** All that defines a space but the polytope: the moments, m, and the projections' degrees. */
public record SpaceDefinition(
    MomentIndex moments, int order, int value, int gradient, int hessian) {
  private static final Map<Integer, SpaceDefinition> PAPER = new ConcurrentHashMap<>();

  /** Returns the paper's definition. There is one copy, so its layout compares by identity. */
  public static SpaceDefinition paper(int dimension, int m) {
    SpaceDefinition known = PAPER.get(4 * m + dimension);
    if (known != null) {
      return known;
    }
    DofLayout.Builder layout = DofLayout.builder(dimension);
    for (int k = 0; k <= dimension; k++) {
      layout.moments(k, k == 0 ? 0 : m - 4);
      for (int normal = 0; normal < dimension - k; normal++) {
        layout.moments(k, k == 0 ? 0 : m - 3, normal);
      }
    }
    var made = new SpaceDefinition(new MomentIndex(layout.build()), m, m, m - 1, m - 2);
    return PAPER.computeIfAbsent(4 * m + dimension, key -> made);
  }

  public DofLayout layout() {
    return moments.layout;
  }

  int highestDegree() {
    return Math.max(value, Math.max(gradient, hessian));
  }

  /** Returns what a face must supply for integration by parts on its cell. */
  SpaceDefinition onFaces() {
    int ofValue = Math.max(Math.max(order, moments.degree(2)), Math.max(gradient, hessian - 1));
    int ofGradient = Math.max(Math.max(order - 1, moments.degree(2, 0)), hessian);
    return new SpaceDefinition(moments, order, ofValue, ofGradient, order - 2);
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
