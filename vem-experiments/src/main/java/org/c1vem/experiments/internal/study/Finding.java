package org.c1vem.experiments.internal.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The outcome of an experiment.
 *
 * @param finest the last row that is above round-off
 * @param best the rate of the best approximation
 * @param excess its H² error over the best possible
 */
public record Finding(
    Experiment experiment,
    Series series,
    Row finest,
    double observed,
    double best,
    double excess,
    Verdict verdict) {
  /** Judges a series, given the least H² error that is possible on a row's mesh. */
  public static Finding of(Experiment experiment, Series series, ToDoubleFunction<Row> least) {
    int last = series.rows().size() - 1;
    while (last > 0 && series.rows().get(last).isRoundOff(Measure.H2)) {
      last--;
    }
    Row finest = series.rows().get(last);
    Row before = series.rows().get(Math.max(0, last - 1));
    double observed = series.rate(last, Measure.H2, experiment.against());
    double bound = least.applyAsDouble(finest);
    double step = experiment.against().logSize(finest) - experiment.against().logSize(before);
    double best = Math.log(least.applyAsDouble(before) / bound) / step;
    double excess = finest.value(Measure.H2) / bound;
    Verdict verdict = Verdict.of(experiment.predicted(), observed, best, excess);
    return new Finding(experiment, series, finest, observed, best, excess, verdict);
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
    json.put("best", best);
    json.put("error_over_best", excess);
    json.put("verdict", verdict.word());
    return json;
  }
}
