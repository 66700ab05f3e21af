package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;

/**
 * Green's formulas, which tie the projected derivatives to the traces, for every v of the space:
 *
 * <pre>
 * ∫ ∂ᵢv q   = ∮ v q nᵢ − ∫ v ∂ᵢq                       q of degree m − 1
 * ∫ ∂ᵢ∂ⱼv q = ∮ (∂ᵢv q nⱼ − v ∂ⱼq nᵢ) + ∫ v ∂ᵢ∂ⱼq       q of degree m − 2
 * </pre>
 *
 * On a face the tangential gradient does not follow from the projected trace. It drops out of the
 * Laplacian, so in 3D the second formula is checked summed over i = j.
 */
final class Green {
  private final Specimen s;
  private final PolynomialBasis tests;
  private final Inexact value;

  /** ∮ v q nᵢ and ∮ ∂ᵢv q nⱼ, over the cell's measure. */
  private final Inexact[] valueFlux;

  private final Inexact[][] slopeFlux;

  private Green(Specimen s) {
    this.s = s;
    tests = s.cell.orthonormalBasis(s.order - 1);
    value = s.value().withRows(tests.size());
    valueFlux = new Inexact[s.dimension];
    Arrays.fill(valueFlux, Inexact.zero(tests.size(), s.size));
    slopeFlux = new Inexact[s.dimension][];
    Arrays.setAll(slopeFlux, i -> valueFlux.clone());
    for (int f = 0; f < s.cell.facets().size(); f++) {
      addSide(f);
    }
  }

  static Finding check(Specimen s) {
    Green green = new Green(s);
    Finding worst = Finding.NONE;
    Inexact laplacian = Inexact.zero(s.polynomials(s.order - 2), s.size);
    Inexact byParts = laplacian;
    for (int i = 0; i < s.dimension; i++) {
      worst = worst.and(green.agree("gradient(" + i + ")", s.gradient(i), green.gradient(i), 1));
      laplacian = laplacian.plus(1, s.hessian(i, i).withRows(laplacian.rows()));
      byParts = byParts.plus(1, green.hessian(i, i));
      for (int j = 0; s.dimension == 2 && j <= i; j++) {
        String name = "hessian(" + i + ", " + j + ")";
        worst = worst.and(green.agree(name, s.hessian(i, j), green.hessian(i, j), 2));
      }
    }
    return worst.and(green.agree("the trace of hessian()", laplacian, byParts, 2));
  }

  private void addSide(int facet) {
    Polytope side = s.cell.facets().get(facet);
    Inexact trace = s.trace(facet);
    PolynomialBasis onSide =
        side.orthonormalBasis(Math.max(tests.degree(), s.degreeOnFacet(trace.rows())));
    trace = trace.withRows(onSide.size());
    Inexact moments = Inexact.of(tests.moments(side, onSide.degree())).transposed();
    Inexact values = moments.times(trace);
    Inexact across = moments.times(s.normalTrace(facet).withRows(onSide.size()));
    double[] outward =
        Vectors.times(side.measure() / s.cell.measure(), s.cell.outwardNormal(facet));
    for (int i = 0; i < s.dimension; i++) {
      valueFlux[i] = valueFlux[i].plus(outward[i], values);
      Inexact slope = across.scaled(side.normal(0)[i]);
      if (s.dimension == 2) {
        slope = slope.plus(1, moments.times(Inexact.of(onSide.derivative(i))).times(trace));
      }
      for (int j = 0; j < s.dimension; j++) {
        slopeFlux[i][j] = slopeFlux[i][j].plus(outward[j], slope);
      }
    }
  }

  private Inexact gradient(int i) {
    return valueFlux[i].plus(-1, againstDerivative(i, value));
  }

  private Inexact hessian(int i, int j) {
    return slopeFlux[i][j]
        .plus(-1, againstDerivative(j, gradient(i)))
        .withRows(s.polynomials(s.order - 2));
  }

  /** Turns moments against each q into moments against its derivative. */
  private Inexact againstDerivative(int axis, Inexact moments) {
    return Inexact.of(tests.derivative(axis)).transposed().times(moments);
  }

  private Finding agree(String name, Inexact operator, Inexact byParts, int derivatives) {
    return s.tolerance.equal(
        name + " differs from Green's formula on the traces by",
        operator.withRows(byParts.rows()),
        byParts,
        Math.pow(s.slope, derivatives));
  }
}
