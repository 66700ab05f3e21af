package org.c1vem.spaces.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.element.DofLayout;

/** Keeps one copy of the paper's layout for each dimension and order. */
public final class PaperLayout {
  private static final Map<Integer, DofLayout> KNOWN = new ConcurrentHashMap<>();

  private PaperLayout() {}

  public static DofLayout of(int dimension, int order) {
    DofLayout known = KNOWN.get(4 * order + dimension);
    if (known != null) {
      return known;
    }
    DofLayout.Builder layout = DofLayout.builder(dimension);
    for (int k = 0; k <= dimension; k++) {
      layout.moments(k, k == 0 ? 0 : order - 4);
      for (int normal = 0; normal < dimension - k; normal++) {
        layout.moments(k, k == 0 ? 0 : order - 3, normal);
      }
    }
    return KNOWN.computeIfAbsent(4 * order + dimension, key -> layout.build());
  }
}
