package org.example.variants;

import java.util.List;
import org.c1vem.api.element.Element;
import org.c1vem.core.Scheme;
import org.c1vem.tck.ElementTck;

class VertexHessiansTest extends ElementTck {
  @Override
  protected Element element() {
    return new VertexHessians();
  }

  @Override
  protected List<Integer> orders(int dimension) {
    return dimension == 2 ? List.of(2, 3, 4, 5, 6) : List.of(2, 3);
  }

  @Override
  protected void configure(Scheme.Builder scheme) {
    scheme.stabilization("balanced");
  }
}
