package org.example.bfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import net.jqwik.api.Example;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Meshes;

/** The element is found by its name, and solves example 1 as another code does. */
class ScikitFemTest {
  /** By cells per side: the H² errors of scikit-fem's element, with Gauss rules of degree 8. */
  private static final Map<Integer, Double> ERRORS =
      Map.of(8, 1.0492e-2, 16, 2.5965e-3, 32, 6.4736e-4, 64, 1.6173e-4);

  private final Scheme scheme = Scheme.builder().element("bfs").build();
  private final Problem problem = Problems.example1(2);

  @Example
  void errorsAgree() {
    ERRORS.forEach(
        (n, expected) ->
            assertThat(
                    scheme
                        .solve(problem, Meshes.grid(problem.domain(), n))
                        .errors()
                        .orElseThrow()
                        .h2())
                .as("grid:" + n)
                .isCloseTo(expected, withinPercentage(0.5)));
  }

  @Example
  void otherCellsAreRefused() {
    assertThatThrownBy(() -> scheme.solve(problem, Meshes.voronoi(problem.domain(), 9, 1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs rectangles");
  }
}
