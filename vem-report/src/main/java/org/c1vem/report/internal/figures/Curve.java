package org.c1vem.report.internal.figures;

/**
 * A line of a log-log plot. Points that are not positive and finite are left out.
 *
 * @param style picks the colour and the marker
 * @param slope s for a reference triangle of y = x^−s, or NaN for none
 */
public record Curve(String label, double[] x, double[] y, int style, boolean dashed, double slope) {
  boolean shows(int i) {
    return x[i] > 0 && y[i] > 0 && Double.isFinite(y[i]);
  }
}
