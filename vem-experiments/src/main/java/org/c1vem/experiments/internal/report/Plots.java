package org.c1vem.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.study.Measure;
import org.c1vem.experiments.internal.study.Series;
import org.c1vem.report.internal.figures.Curve;
import org.c1vem.report.internal.figures.LogLogPlot;
import org.c1vem.report.internal.page.Figure;

/** The convergence plots of series. */
public final class Plots {
  private static final String OPTIMAL = " Triangles show the optimal slope, (m−1)/d.";

  private Plots() {}

  /** Returns a plot for each measure that has values. */
  public static List<Figure> overMeshes(List<Series> series) {
    boolean exact = !series.get(0).last().result().errors().isEmpty();
    List<Figure> figures = new ArrayList<>();
    for (Measure measure : List.of(Measure.H2, Measure.H1, Measure.L2, Measure.ESTIMATE)) {
      boolean proved = measure == Measure.H2 || measure == Measure.ESTIMATE;
      List<Curve> curves = new ArrayList<>();
      for (Series one : series) {
        double slope = proved ? optimalSlope(one) : roundedSlope(one, measure);
        curves.add(curve(one.label(), one, measure, curves.size(), slope));
      }
      String quantity =
          measure == Measure.ESTIMATE
              ? "H² error estimate"
              : measure.symbol + (exact ? " error" : " difference from the finest solve");
      String slopes =
          proved
              ? OPTIMAL
              : " Triangles show the last observed rate in h, rounded to a half, over d.";
      plot("convergence-" + measure.key(), quantity, curves, "The " + quantity + "." + slopes)
          .ifPresent(figures::add);
    }
    return figures;
  }

  /** Returns the plots of an adaptive run, in which the error and its estimate share one. */
  public static List<Figure> overSteps(Series steps) {
    List<Figure> figures = new ArrayList<>();
    double slope = optimalSlope(steps);
    boolean exact = !steps.last().result().errors().isEmpty();
    String quantity = exact ? "H² error and its estimate" : "H² error estimate";
    List<Curve> curves =
        List.of(
            curve("H² error", steps, Measure.H2, 0, slope),
            curve("estimate", steps, Measure.ESTIMATE, 1, slope));
    plot("convergence-h2", quantity, curves, "The " + quantity + "." + OPTIMAL)
        .ifPresent(figures::add);
    curves =
        List.of(
            curve("H¹ error", steps, Measure.H1, 2, Double.NaN),
            curve("L² error", steps, Measure.L2, 3, Double.NaN));
    String caption = "The errors in H¹ and L², which the marking does not aim at.";
    plot("convergence-h1-l2", "error", curves, caption).ifPresent(figures::add);
    return figures;
  }

  static Optional<Figure> plot(String name, String quantity, List<Curve> curves, String caption) {
    return LogLogPlot.draw("unknowns", quantity, curves, List.of())
        .map(svg -> new Figure(name, svg, caption));
  }

  /** A series that is all round-off gets no reference slope. */
  static Curve curve(String label, Series series, Measure measure, int style, double slope) {
    double[] x = series.rows().stream().mapToDouble(row -> row.result().unknowns()).toArray();
    double[] y = series.rows().stream().mapToDouble(row -> row.value(measure)).toArray();
    boolean noise = series.rows().stream().allMatch(row -> row.isRoundOff(measure));
    return new Curve(label, x, y, style, measure == Measure.ESTIMATE, noise ? Double.NaN : slope);
  }

  private static double optimalSlope(Series series) {
    Result result = series.last().result();
    return (result.order() - 1.0) / result.dimension();
  }

  private static double roundedSlope(Series series, Measure measure) {
    for (int row = series.rows().size() - 1; row > 0; row--) {
      double rate = series.rate(row, measure, Series.Against.H);
      if (Double.isFinite(rate)) {
        return Math.rint(2 * rate) / 2 / series.last().result().dimension();
      }
    }
    return Double.NaN;
  }
}
