package org.c1vem.generators.internal.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitterTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aSimplexHasChildrenOfEqualMeasure(int d) {
    MutableMesh mesh = new MutableMesh(d);
    mesh.addVertex(new double[d]);
    IntStream.range(0, d).forEach(i -> mesh.addVertex(Vectors.times(i + 1, Vectors.axis(d, i))));
    mesh.addSimplex(IntStream.rangeClosed(0, d).toArray());
    assertThat(Splitter.of(mesh, Map.of()).split(mesh.cells.get(0)))
        .hasSize(1 << d)
        .allSatisfy(
            child ->
                assertThat(mesh.polytope(child).measure())
                    .isCloseTo(1.0 / (1 << d), within(1e-15)));
  }

  @Test
  void aPolygonThatIsNotStarShapedIsTiled() {
    MutableMesh mesh = new MutableMesh(2);
    double[][] u = {{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    mesh.addCell(Arrays.stream(u).mapToInt(mesh::addVertex).toArray());
    assertThat(
            Splitter.of(mesh, Map.of()).split(mesh.cells.get(0)).stream()
                .mapToDouble(child -> mesh.polytope(child).measure())
                .sum())
        .isCloseTo(7, within(1e-13));
  }
}
