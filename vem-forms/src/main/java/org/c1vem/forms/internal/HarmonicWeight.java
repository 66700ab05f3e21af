package org.c1vem.forms.internal;

import org.c1vem.api.form.Equation;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Spectrum;

/**
 * An equation, weighted down where its A is far above the one that prevails in the cell. Across a
 * layer, A acts by its harmonic mean. So a sliver of the fast medium, which a chord leaves in a
 * cell of the slow one, must not count by its size.
 */
record HarmonicWeight(Equation equation, double[][] prevailing) implements Equation {
  /**
   * Up to this ratio the weight stays γ, as it does on the paper's example 1, where the ratio is 3.
   */
  static final double MILD = 4;

  @Override
  public Coefficients at(Site site, Jet u) {
    Coefficients k = equation.at(site, u);
    double ratio = Spectrum.largestRatio(k.a(), prevailing);
    return ratio > MILD ? k.times(MILD / ratio) : k;
  }

  @Override
  public boolean hasLowerOrderTerms() {
    return equation.hasLowerOrderTerms();
  }
}
