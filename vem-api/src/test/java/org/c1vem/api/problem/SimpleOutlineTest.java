package org.c1vem.api.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;

class SimpleOutlineTest {
  private static Domain polygon(double... xy) {
    return Domain.polygon(
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new double[] {xy[2 * i], xy[2 * i + 1]})
            .toArray(double[][]::new));
  }

  @Test
  void acceptsEitherWayRoundRepeatsAndPointsInLine() {
    assertThat(polygon(0, 0, 1, 0, 2, 0, 2, 0, 1, 1, 2, 2, 0, 2, 0, 0).points()).hasNumberOfRows(6);
    assertThat(polygon(0, 0, 0, 2, 2, 2, 1, 1, 2, 0).points()).hasNumberOfRows(5);
  }

  @Test
  void refusesWhatIsNotASimplePolygonAndSaysWhere() {
    assertThatThrownBy(() -> polygon(0, 0, 2, 2, 2, 0, 0, 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("crosses", "at (1, 1)");
    assertThatThrownBy(() -> polygon(0, 0, 4, 0, 4, 4, 2, 0, 0, 4))
        .hasMessageContainingAll("touches", "at (2, 0)");
    assertThatThrownBy(() -> polygon(0, 0, 3, 0, 2, 0, 2, 2))
        .hasMessageContainingAll("touches", "at (2, 0)");
    assertThatThrownBy(() -> polygon(0, 0, 1, 1, 2, 2)).hasMessageContaining("not simple");
    assertThatThrownBy(() -> polygon(0, 0, 1, 1, 0, 0)).hasMessageContaining("3 different corners");
    assertThatThrownBy(() -> Domain.polygon(Domain.cube(3).points()))
        .hasMessageContaining("2 finite coordinates");
  }
}
