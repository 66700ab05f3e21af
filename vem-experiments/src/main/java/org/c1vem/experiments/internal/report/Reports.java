package org.c1vem.experiments.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.results.Summary;
import org.c1vem.experiments.internal.study.Experiment;
import org.c1vem.experiments.internal.study.Finding;
import org.c1vem.experiments.internal.study.Measure;
import org.c1vem.experiments.internal.study.Series;
import org.c1vem.experiments.internal.study.Verdict;
import org.c1vem.report.internal.figures.Curve;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.report.internal.page.Report;
import org.c1vem.report.internal.page.Table;
import org.c1vem.support.internal.text.Messages;

/** The parts of reports that are particular to a command. */
public final class Reports {
  private Reports() {}

  /** Returns the report of a single solve. */
  public static Report ofSolve(Solution solution, Result result, List<String> controlNames) {
    Report report =
        new Report(result.problem() + " on " + result.mesh()).warnings(result.warnings());
    report.heading("Result").verbatim(Summary.of(result, result.seconds()));
    List<Figure> figures =
        new ArrayList<>(List.of(Pictures.mesh("mesh", result.mesh(), solution.mesh())));
    figures.addAll(Pictures.solution("", solution));
    figures.addAll(Pictures.controls(solution, controlNames));
    return report.heading("Mesh and solution").figures(figures.size() == 3 ? 3 : 2, figures);
  }

  /** Returns the table of predicted and observed rates. */
  public static Table verdicts(List<Finding> findings) {
    Map<String, Function<Finding, String>> cells = new LinkedHashMap<>();
    cells.put("example", f -> Integer.toString(f.experiment().example()));
    cells.put("dim", f -> Integer.toString(f.experiment().dimension()));
    cells.put("order", f -> Integer.toString(f.experiment().order()));
    cells.put("meshes", f -> f.experiment().family().label);
    cells.put("finest", f -> f.finest().result().mesh());
    cells.put("unknowns", f -> Integer.toString(f.finest().result().unknowns()));
    cells.put("rate in", f -> f.experiment().against() == Series.Against.H ? "h" : "unknowns");
    cells.put("predicted", f -> Messages.number(f.experiment().predicted()));
    cells.put("observed", f -> Table.cell("%.2f", f.observed()));
    cells.put("best", f -> Table.cell("%.2f", f.best()));
    cells.put("error/best", f -> Table.cell("%.2f", f.excess()));
    cells.put("verdict", f -> f.verdict().word());
    List<String> text = List.of("meshes", "finest", "rate in", "verdict");
    List<Table.Column> columns =
        cells.keySet().stream().map(key -> new Table.Column(key, !text.contains(key))).toList();
    List<List<String>> rows =
        findings.stream().map(f -> cells.values().stream().map(c -> c.apply(f)).toList()).toList();
    return new Table(columns, List.of(new Table.Group("", rows)), Verdict.RULE);
  }

  /** Counts the verdicts, in a sentence. */
  public static String tally(List<Finding> findings) {
    List<Verdict> verdicts = findings.stream().map(Finding::verdict).toList();
    return "Of %s series, agreeing with the predicted rate: %s; pre-asymptotic: %s; disagreeing: %s."
        .formatted(
            findings.size(),
            Collections.frequency(verdicts, Verdict.AGREES),
            Collections.frequency(verdicts, Verdict.PRE_ASYMPTOTIC),
            Collections.frequency(verdicts, Verdict.DISAGREES));
  }

  /** Returns the paper's plots for one example in one dimension, and then the higher orders. */
  public static List<Figure> plots(String prefix, List<Finding> findings) {
    List<Figure> figures = new ArrayList<>();
    for (boolean lowest : new boolean[] {true, false}) {
      List<Finding> some =
          findings.stream().filter(f -> (f.experiment().order() == 2) == lowest).toList();
      for (Measure norm : List.of(Measure.H2, Measure.H1, Measure.L2)) {
        List<Curve> curves = new ArrayList<>();
        for (Finding finding : some) {
          Experiment experiment = finding.experiment();
          double slope = norm == Measure.H2 ? experiment.slope() : Double.NaN;
          String label = lowest ? experiment.family().label : "order " + experiment.order();
          curves.add(
              Plots.curve(label, finding.series(), norm, curves.size() + (lowest ? 0 : 3), slope));
        }
        String caption =
            (lowest ? "Order 2" : "Higher orders on even grids")
                + (norm == Measure.H2
                    ? ", with the predicted slopes."
                    : "; no rate is proved in " + norm.symbol + ".");
        String name = prefix + (lowest ? "" : "high-") + norm.key();
        Plots.plot(name, norm.symbol + " error", curves, caption).ifPresent(figures::add);
      }
    }
    return figures;
  }
}
