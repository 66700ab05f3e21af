package org.example.variants;

import java.util.List;
import org.c1vem.api.element.Element;
import org.c1vem.tck.ElementTck;

class StabilizationFreeTest extends ElementTck {
  @Override
  protected Element element() {
    return new StabilizationFree();
  }

  @Override
  protected List<Integer> orders(int dimension) {
    return dimension == 2 ? List.of(2, 3, 4) : List.of();
  }
}
