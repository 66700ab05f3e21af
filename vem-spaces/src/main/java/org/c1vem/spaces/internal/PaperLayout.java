package org.c1vem.spaces.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.element.DofLayout;

/**
 * The degrees of freedom of the paper's definitions 5.1 and 5.2.
 *
 * <pre>
 * vertex:      v, ∂v/∂x, ∂v/∂y (, ∂v/∂z)
 * edge, face:  moments of v to degree m − 4, then of each normal derivative to degree m − 3
 * cell:        moments of v to degree m − 4
 * </pre>
 */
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
