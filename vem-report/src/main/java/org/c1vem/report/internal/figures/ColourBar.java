package org.c1vem.report.internal.figures;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** A scale fitted to some values: from {@code low} to {@code high}, in decades if logarithmic. */
record ColourBar(Scale scale, double low, double high) {
  static final double WIDTH = 92;

  /** Samples of viridis, whose lightness rises evenly, so that it survives printing in grey. */
  private static final int[] VIRIDIS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private static final int[] BLUE_RED = {0x1d4f91, 0x6aa5d0, 0xf7f7f7, 0xe8896b, 0xa3162b};
  private static final int LEVELS = 128;

  static ColourBar fit(Scale scale, double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values)
            .filter(v -> Double.isFinite(v) && (v > 0 || scale != Scale.LOGARITHMIC))
            .summaryStatistics();
    if (range.getCount() == 0) {
      return new ColourBar(Scale.LINEAR, -1, 1);
    }
    double low = range.getMin();
    double high = range.getMax();
    double size = Math.max(-low, high);
    if (scale == Scale.LOGARITHMIC && high > 10 * low) {
      return new ColourBar(
          scale, Math.max(Math.log10(low), Math.log10(high) - 6), Math.log10(high));
    }
    if (scale == Scale.SIGNED && size > 0) {
      return new ColourBar(scale, -size, size);
    }
    // A constant must look constant, and not show its round-off in full colour.
    double margin = high - low > 1e-6 * size ? 0 : size > 0 ? size / 10 : 1;
    return new ColourBar(Scale.LINEAR, low - margin, high + margin);
  }

  int colour(double value) {
    double at = scale == Scale.LOGARITHMIC ? Math.log10(value) : value;
    return Double.isNaN(at) ? 0x999999 : atShare((at - low) / (high - low));
  }

  private int atShare(double share) {
    int[] stops = scale == Scale.SIGNED ? BLUE_RED : VIRIDIS;
    double place =
        Math.rint(LEVELS * Math.max(0, Math.min(1, share))) / LEVELS * (stops.length - 1);
    int stop = Math.min((int) place, stops.length - 2);
    return mix(stops[stop], stops[stop + 1], place - stop);
  }

  static int mix(int from, int to, double share) {
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      mixed |=
          (int) Math.round((1 - share) * ((from >> shift) & 255) + share * ((to >> shift) & 255))
              << shift;
    }
    return mixed;
  }

  void draw(Svg svg, double left, double top, double bottom) {
    int[] pixels = Loops.of(LEVELS + 1, i -> atShare(1 - (double) i / LEVELS));
    double right = left + 14;
    svg.image(left, top, 14, bottom - top, Png.encode(1, pixels));
    StringBuilder marks = new StringBuilder(Svg.rectangle(left, top, right, bottom));
    if (scale == Scale.LOGARITHMIC) {
      for (LogAxis.Tick tick : new LogAxis(low, high, bottom, top).ticks()) {
        double y = tick.position();
        marks.append(Svg.through(right, y, right + (tick.labelled() ? 4 : 2), y));
        if (tick.labelled()) {
          svg.power(right + 7, y + 5, "start", tick.digit(), tick.exponent());
        }
      }
    } else {
      for (double value : roundValues(low, high, 9)) {
        double y = bottom + (value - low) / (high - low) * (top - bottom);
        marks.append(Svg.through(right, y, right + 4, y));
        svg.text(right + 7, y + 4.5, "start", 13, label(value));
      }
    }
    svg.stroke(marks, Svg.INK, 0.8);
  }

  /** Returns at most about {@code most} multiples of 1, 2 or 5 times a power of ten. */
  static double[] roundValues(double low, double high, int most) {
    double least = (high - low) / most;
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
    long first = (long) Math.ceil(low / step.doubleValue() - 1e-6);
    long last = (long) Math.floor(high / step.doubleValue() + 1e-6);
    return Vectors.of(
        (int) Math.max(0, last - first + 1),
        i -> step.multiply(BigDecimal.valueOf(first + i)).doubleValue());
  }

  static String label(double value) {
    return Messages.number(value, 9).replace('-', '−');
  }
}
