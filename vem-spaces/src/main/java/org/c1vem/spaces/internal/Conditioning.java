package org.c1vem.spaces.internal;

import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;

/** The error on polynomials that a cell's shape explains, from its geometry alone. */
final class Conditioning {
  /** No cell explains less: this is below the bound for a disc at degree 2. */
  static final double LEAST = 5e-11;

  private Conditioning() {}

  /**
   * Returns (k² a)² (256 · 2ᵏ ε + δ) at the degree k, for the aspect ratio a and the warp δ.
   *
   * <p>By Markov's inequality each of two derivatives magnifies an error by k² a. The rest is
   * measured, on thin, warped and other hard cells: the worst, a cell with thin arms at degree 8,
   * uses 4% of the bound.
   */
  static double explainedDefect(Polytope cell, SpaceDefinition definition) {
    int degree = definition.highestDegree();
    double aspect = aspectRatio(cell);
    double markov = degree * degree * aspect;
    // Hessians at the vertices were measured to lose more digits on thin cells.
    double noise = definition.moments().vertexOrder > 1 ? aspect * Math.ulp(1.0) : Math.ulp(1.0);
    return markov * markov * (Math.scalb(256 * noise, degree) + warp(cell));
  }

  /** Returns the largest h |∂K| / |K| of a cell and its faces, which also sees thin arms. */
  private static double aspectRatio(Polytope polytope) {
    double boundary = 0;
    double ofFaces = 0;
    for (Polytope facet : polytope.facets()) {
      boundary += facet.measure();
      ofFaces = facet.dimension() == 2 ? Math.max(ofFaces, aspectRatio(facet)) : 0;
    }
    return Math.max(ofFaces, polytope.diameter() * boundary / polytope.measure());
  }

  /** Returns how far a cell's faces are from planar, relative to its diameter. */
  static double warp(Polytope cell) {
    double largest = 0;
    for (int f = 0; cell.dimension() == 3 && f < cell.count(2); f++) {
      Polytope face = cell.facets().get(f);
      for (int v = 1; v < face.count(0); v++) {
        double[] chord = Vectors.minus(face.vertex(v), face.vertex(0));
        largest = Math.max(largest, Math.abs(Vectors.dot(face.normal(0), chord)));
      }
    }
    return largest / cell.diameter();
  }
}
