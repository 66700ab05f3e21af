package org.c1vem.elements2d.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.c1vem.api.element.Element;
import org.c1vem.api.geometry.Polytope;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolygonElementTest {
  /** Per vertex 3, per edge m − 2 and m − 3 moments, and dim P_{m−4} inside. */
  @ParameterizedTest
  @CsvSource({"2, 15", "3, 20", "4, 31", "5, 43"})
  void hasThePapersDegreesOfFreedom(int order, int count) {
    Polytope pentagon = Polytope.polygon(new double[][] {{0, 0}, {2, 0}, {1, 1}, {2, 2}, {0, 2}});
    Element element = new PolygonElement();
    assertThat(element.layout(2, order).size(pentagon)).isEqualTo(count);
    assertThat(element.space(pentagon, order).projection().numCols).isEqualTo(count);
    assertThat(element.supports(3, order)).isFalse();
  }
}
