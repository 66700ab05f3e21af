package org.c1vem.elements3d.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.c1vem.api.element.Element;
import org.c1vem.api.geometry.Polytope;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolyhedronElementTest {
  /** At order 4: 4 per vertex, 1 + 2·2 per edge, 1 + 3 per face, and 1 inside. */
  @ParameterizedTest
  @CsvSource({"2, 16", "3, 32", "4, 63"})
  void hasThePapersDegreesOfFreedom(int order, int count) {
    Polytope tetrahedron =
        Polytope.polyhedron(
            new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
            new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}});
    Element element = new PolyhedronElement();
    assertThat(element.layout(3, order).size(tetrahedron)).isEqualTo(count);
    assertThat(element.space(tetrahedron, order).projection().numCols).isEqualTo(count);
    assertThat(element.supports(2, order)).isFalse();
  }
}
