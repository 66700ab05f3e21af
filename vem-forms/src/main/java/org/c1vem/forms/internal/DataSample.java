package org.c1vem.forms.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Inertia;
import org.c1vem.support.internal.math.Spread;

/** A problem's coefficients at a spread of points and controls. */
record DataSample(List<Entry> entries) {
  /** A free cap on the sample. The choice of λ passes over it some 50 times. */
  private static final int MOST = 20_000;

  /** Without lower-order terms the sample serves only to find early what the assembly would. */
  private static final int FEW = 2000;

  /** The coefficients of one control at one site, in a cell of some width. */
  record Entry(Site site, double width, Coefficients k) {}

  static DataSample of(Form.Request request) {
    Problem problem = request.problem();
    boolean lowerOrder = problem.mayHaveLowerOrderTerms();
    int most = lowerOrder ? MOST : problem.dimension() == 3 ? FEW : 0;
    List<Entry> entries = new ArrayList<>();
    int[] cells = Spread.of(request.cellCount(), most).toArray();
    for (int i = 0; i < cells.length && (entries.size() < most || i < 32); i++) {
      Polytope cell = request.cell(cells[i]);
      double width = Math.sqrt(Inertia.of(cell.inertia()).squaredWidth());
      QuadratureRule rule = cell.exactRule(problem.isLinear() ? 3 : 0);
      for (int q = 0; q < rule.size(); q += lowerOrder ? 1 : 1 + rule.size() / 4) {
        Site site = Site.of(cells[i], rule.point(q));
        for (Coefficients k :
            rule.weight(q) > 0 ? problem.policy().samples(site) : List.<Coefficients>of()) {
          if (lowerOrder) {
            DataChecks.check(problem, k, site);
          }
          if (lowerOrder || DataChecks.fault(problem, k).isEmpty()) {
            entries.add(new Entry(site, width, k));
          }
        }
      }
    }
    return new DataSample(entries);
  }

  List<Coefficients> coefficients() {
    return entries.stream().map(Entry::k).toList();
  }

  boolean hasLowerOrderTerms() {
    return entries.stream().map(Entry::k).anyMatch(DataChecks::hasLowerOrderTerms);
  }

  Optional<Entry> largest(ToDoubleFunction<Entry> figure) {
    return entries.stream().max(Comparator.comparingDouble(figure));
  }
}
