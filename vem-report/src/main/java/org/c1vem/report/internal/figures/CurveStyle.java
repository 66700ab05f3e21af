package org.c1vem.report.internal.figures;

/** The look of a curve. The colours are Okabe and Ito's, which colour-blind readers tell apart. */
record CurveStyle(int style, boolean dashed) {
  private static final String[] COLOURS = {
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"
  };

  /** Eight shapes against seven colours, so that 56 curves differ. */
  private static final String[] MARKERS = {
    "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
    "m-3.2-3.2h6.4v6.4h-6.4z",
    "m0-4.6l4.2 7.2h-8.4z",
    "m0-4.6l4.2 4.6l-4.2 4.6l-4.2-4.6z",
    "m0 4.6l4.2-7.2h-8.4z",
    "m-1.3-4.2h2.6v2.9h2.9v2.6h-2.9v2.9h-2.6v-2.9h-2.9v-2.6h2.9z",
    "m4.6 0l-7.2 4.2v-8.4z",
    "m-4.6 0l7.2 4.2v-8.4z"
  };

  void line(Svg svg, double... xy) {
    svg.path(Svg.through(xy), "none", colour(), 1.6, dashed ? " stroke-dasharray=\"5 3\"" : "");
  }

  void marker(Svg svg, double x, double y) {
    String shape = Svg.through(x, y) + MARKERS[style % MARKERS.length];
    svg.path(shape, dashed ? "#fff" : colour(), colour(), 1.1, "");
  }

  private String colour() {
    return COLOURS[style % COLOURS.length];
  }
}
