package org.c1vem.experiments.internal.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.ElementConstants;
import org.c1vem.core.Scheme;
import org.jspecify.annotations.Nullable;

/** The constants on one cell. Those that are not known are NaN, and {@code whyNot} says why. */
record CellConstants(
    double cPi, double cLower, double cUpper, double accuracy, @Nullable String whyNot) {
  static final CellConstants FINITE_ELEMENT =
      missing("Π* is the identity, which leaves nothing to stabilise");

  static final List<String> NAMES = List.of("c_π", "c_*", "c^*");

  static CellConstants missing(String reason) {
    return new CellConstants(Double.NaN, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  static CellConstants measure(Scheme scheme, Polytope cell) {
    try {
      return ElementConstants.of(scheme, cell).map(CellConstants::of).orElse(FINITE_ELEMENT);
    } catch (ComputationException e) {
      return missing(String.valueOf(e.getMessage()));
    }
  }

  private static CellConstants of(ElementConstants measured) {
    double[] values = {measured.cPi(), measured.cLower(), measured.cUpper()};
    List<String> unresolved =
        IntStream.range(0, 3).filter(c -> Double.isNaN(values[c])).mapToObj(NAMES::get).toList();
    String whyNot =
        "the finest sub-mesh does not resolve " + String.join(" or ", unresolved) + " to 10%";
    return new CellConstants(
        values[0], values[1], values[2], measured.accuracy(), unresolved.isEmpty() ? null : whyNot);
  }

  /** Returns the constant that has this place in {@link #NAMES}. */
  double get(int constant) {
    return List.of(cPi, cLower, cUpper).get(constant);
  }

  Map<String, @Nullable Object> toJson() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("c_pi", cPi);
    json.put("c_lower", cLower);
    json.put("c_upper", cUpper);
    json.put("accuracy", accuracy);
    json.put("not_measured", whyNot);
    return json;
  }
}
