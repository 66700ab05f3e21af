package org.c1vem.experiments.internal.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The outcome of an experiment.
 *
 * @param finest the last row that is above round-off
 * @param excess its H² error over the best possible
 */
public record Finding(
    Experiment experiment,
    Series series,
    Row finest,
    double observed,
    double excess,
    Verdict verdict) {
  /** Judges a series, given the least H² error that is possible on a row's mesh. */
  public static Finding of(Experiment experiment, Series series, ToDoubleFunction<Row> best) {
    int last = series.rows().size() - 1;
    while (last > 0 && series.rows().get(last).isRoundOff(Measure.H2)) {
      last--;
    }
    Row finest = series.rows().get(last);
    Row before = series.rows().get(Math.max(0, last - 1));
    double observed = series.rate(last, Measure.H2, experiment.against());
    double excess = finest.value(Measure.H2) / best.applyAsDouble(finest);
    double excessBefore = before.value(Measure.H2) / best.applyAsDouble(before);
    Verdict verdict = Verdict.of(experiment.predicted(), observed, excessBefore, excess);
    return new Finding(experiment, series, finest, observed, excess, verdict);
  }

  public Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("example", experiment.example());
    json.put("dimension", experiment.dimension());
    json.put("order", experiment.order());
    json.put("meshes", experiment.family().label);
    json.put("rate_in", experiment.against() == Series.Against.H ? "h" : "unknowns");
    json.put("predicted", experiment.predicted());
    json.put("observed", observed);
    json.put("error_over_best", excess);
    json.put("verdict", verdict.word());
    return json;
  }
}
