package org.c1vem.api.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class OperatorTest {
  @Test
  void combinesLinearlyAndKeepsSecondDerivativesSymmetric() {
    Operator sum =
        Operator.laplacian()
            .times(2)
            .plus(Operator.derivative(0, 1))
            .plus(Operator.value().times(-3));
    assertThat(
            new double[] {
              sum.coefficient(),
              sum.coefficient(1),
              sum.coefficient(1, 1),
              sum.coefficient(0, 1),
              sum.coefficient(1, 0)
            })
        .containsExactly(new double[] {-3, 0, 2, 0.5, 0.5}, within(0.0));
  }

  @Test
  void hasNoThirdDerivativeAndNoFourthAxis() {
    assertThatThrownBy(() -> Operator.derivative(0, 0, 0))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Operator.derivative(3)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
