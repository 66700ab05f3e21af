package org.c1vem.report.internal.figures;

import java.util.ArrayList;
import java.util.List;

/** Maps the decades from {@code low} to {@code high} on to the pixels from start to end. */
record LogAxis(double low, double high, double start, double end) {
  /** A mark at digit × 10^exponent. */
  record Tick(int digit, int exponent, double position, boolean labelled) {}

  /** Holds a range of values, with margins given as shares of it, and at least half a decade. */
  static LogAxis around(
      double least, double most, double below, double above, double start, double end) {
    double low = Math.log10(least);
    double high = Math.log10(most);
    double span = Math.max(0.5, high - low);
    double lacking = (span - (high - low)) / 2;
    return new LogAxis(low - lacking - below * span, high + lacking + above * span, start, end);
  }

  double pixelsPerDecade() {
    return Math.abs(end - start) / (high - low);
  }

  double position(double value) {
    return start + (Math.log10(value) - low) / (high - low) * (end - start);
  }

  /** Labels the decades, thinned out if crowded, and the 2s and 5s too if there are under two. */
  List<Tick> ticks() {
    int decades = (int) (Math.floor(high) - Math.ceil(low)) + 1;
    int stride = (int) Math.ceil(30 / pixelsPerDecade());
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        double log = exponent + Math.log10(digit);
        boolean labelled =
            digit == 1
                ? exponent % stride == 0
                : decades < 2 && (digit == 2 || digit == 5 || (digit == 3 && high - low < 1));
        if (log >= low && log <= high) {
          double position = start + (log - low) / (high - low) * (end - start);
          ticks.add(new Tick(digit, exponent, position, labelled));
        }
      }
    }
    return ticks;
  }
}
