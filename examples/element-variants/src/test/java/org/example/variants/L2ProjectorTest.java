package org.example.variants;

import java.util.List;
import org.c1vem.api.element.Element;
import org.c1vem.core.Scheme;
import org.c1vem.tck.ElementTck;

class L2ProjectorTest extends ElementTck {
  @Override
  protected Element element() {
    return new L2Projector();
  }

  @Override
  protected List<Integer> orders(int dimension) {
    return dimension == 2 ? List.of(4, 5) : List.of();
  }

  @Override
  protected void configure(Scheme.Builder scheme) {
    scheme.stabilization("balanced");
  }
}
