package org.c1vem.experiments.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** One method on one family of meshes. Rates are positive where the error falls. */
public record Series(String label, List<Row> rows) {
  /** A rate r is that of h^r, or of N^−r for N unknowns. */
  public enum Against {
    H,
    UNKNOWNS;

    double logSize(Row row) {
      return this == H ? -Math.log(row.h()) : Math.log(row.result().unknowns());
    }
  }

  /** Between sizes within 1%, a change of 1% in the error would change the rate by 1. */
  private static final double LEAST_CHANGE = 0.01;

  public Row last() {
    return rows.get(rows.size() - 1);
  }

  /** Returns the rate from the row before, or NaN where there is none worth showing. */
  public double rate(int row, Measure measure, Against against) {
    return row < 1 ? Double.NaN : fit(rows.subList(row - 1, row + 1), measure, against);
  }

  /**
   * Returns where the last tenfold growth in unknowns starts, or else the later half of the rows.
   */
  public int tailStart() {
    int first = rows.size() - 1;
    while (first > (rows.size() - 1) / 2
        && 10.0 * rows.get(first).result().unknowns() > last().result().unknowns()) {
      first--;
    }
    return first;
  }

  /** Returns the least-squares rate in unknowns from {@link #tailStart} on, or NaN. */
  public double finalRate(Measure measure) {
    return fit(rows.subList(tailStart(), rows.size()), measure, Against.UNKNOWNS);
  }

  private static double fit(List<Row> rows, Measure measure, Against against) {
    SimpleRegression line = new SimpleRegression();
    rows.forEach(row -> line.addData(against.logSize(row), -Math.log(row.trusted(measure))));
    double change = against.logSize(rows.get(rows.size() - 1)) - against.logSize(rows.get(0));
    return Math.abs(change) > LEAST_CHANGE ? line.getSlope() : Double.NaN;
  }

  /** Returns a row's rates by measure, without those that are not worth showing. */
  Map<String, Double> rates(int row, Against against) {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      double rate = rate(row, measure, against);
      if (Double.isFinite(rate)) {
        rates.put(measure.key(), rate);
      }
    }
    return rates;
  }

  Series with(Row row) {
    List<Row> more = new ArrayList<>(rows);
    more.add(row);
    return new Series(label, List.copyOf(more));
  }
}
