package org.c1vem.experiments.internal.study;

import java.util.List;
import java.util.Locale;

/** What a study follows from mesh to mesh. */
public enum Measure {
  L2("L²", 0),
  H1("H¹", 1),
  H2("H²", 2),
  ESTIMATE("estimate", 2);

  public static final List<Measure> NORMS = List.of(L2, H1, H2);

  public final String symbol;
  final int derivatives;

  Measure(String symbol, int derivatives) {
    this.symbol = symbol;
    this.derivatives = derivatives;
  }

  /** Returns the name in JSON, CSV and file names. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
