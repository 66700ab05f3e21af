package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.Element;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Discretization;
import org.c1vem.core.Scheme;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** What a solve says of an element that nobody has verified. */
class ScreeningTest {
  private static List<String> warnings(Element element, int order, String mesh, int dimension) {
    return system(element, order, mesh, dimension).solve().warnings();
  }

  private static Discretization system(Element element, int order, String mesh, int dimension) {
    Problem problem =
        Problem.builder(dimension)
            .diffusion(
                site ->
                    IntStream.range(0, dimension)
                        .mapToObj(i -> Vectors.axis(dimension, i))
                        .toArray(double[][]::new))
            .exact(x -> Jet.constant(dimension, 1))
            .build();
    return Scheme.builder()
        .element(element)
        .order(order)
        .threads(1)
        .build()
        .discretize(problem, Meshes.generate(mesh, Domain.cube(dimension), 1));
  }

  @Test
  void morleysElementIsNotConforming() {
    String doubt = "the element 'morley' is not C¹-conforming: trace(";
    assertThat(
            system(Variants.MORLEY, 2, "triangles:4", 2)
                .interpolate(x -> Jet.constant(2, 0))
                .warnings())
        .anyMatch(warning -> warning.startsWith(doubt));
    assertThatThrownBy(() -> warnings(Variants.MORLEY, 2, "triangles:4", 2))
        .hasMessageContainingAll("singular", doubt);
  }

  @Test
  void correctElementsGetNoWarning() {
    assertThat(warnings(Variants.ARGYRIS, 5, "triangles:2", 2)).isEmpty();
    assertThat(warnings(Variants.STABILIZATION_FREE, 2, "voronoi:20", 2)).isEmpty();
    assertThat(warnings(Variants.RAISED, 2, "voronoi:8", 3)).isEmpty();
  }

  @Test
  void wrongRowsAndSharedBuffersGetOne() {
    Element large =
        Variants.RAISED.changed(s -> new Mutant(s, "hessian", Mutant.scaledAbove(-2, 1.5)));
    assertThat(warnings(large, 2, "grid:3", 2))
        .anyMatch(warning -> warning.contains("in its rows of degree 1"));
    DMatrixRMaj buffer = new DMatrixRMaj(1, 1);
    Mutant.Change buffered =
        (right, result) -> {
          buffer.setTo(result);
          return buffer;
        };
    assertThat(
            warnings(Variants.PAPER.changed(s -> new Mutant(s, "value", buffered)), 2, "grid:3", 2))
        .anyMatch(warning -> warning.contains("not thread-safe: the element's value()"));
  }

  @Test
  void aTransposedOperatorIsNamedEvenOnARareCell() {
    Element element =
        Variants.PAPER.changed(
            s ->
                s.cell().count(0) < 7
                    ? s
                    : new Mutant(s, "gradient", (right, m) -> CommonOps_DDRM.transpose(m, null)));
    assertThatThrownBy(() -> warnings(element, 2, "voronoi:100", 2))
        .isInstanceOf(ComputationException.class)
        .hasMessageContainingAll("voronoi:100, cell ", "gradient(0) is 21 by 3", "transposed");
  }
}
