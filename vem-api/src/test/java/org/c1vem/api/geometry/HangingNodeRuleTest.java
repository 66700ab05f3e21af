package org.c1vem.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HangingNodeRuleTest {
  @Test
  void aTriangleThatStartsAtTheMiddleOfASideIsNoParallelogram() {
    QuadratureRule rule =
        Polytope.polygon(new double[][] {{0, 0}, {1, 0}, {0, 1}, {-1, 0}}).exactRule(1);
    double integralOfY = 0;
    for (int q = 0; q < rule.size(); q++) {
      integralOfY += rule.weight(q) * rule.point(q)[1];
    }
    assertThat(integralOfY).isCloseTo(1.0 / 3, within(1e-15));
  }
}
