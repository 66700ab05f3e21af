package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.MeshData;
import org.junit.jupiter.api.Test;

class MeshTopologyTest {
  private static Mesh oneCornerRefined(int d, double finest) {
    return Mesh.of(Sketches.tree(d, box -> Arrays.stream(box, 0, d).sum() == 0 && box[d] > finest));
  }

  @Test
  void countsTheEntitiesOfGrids() {
    Mesh square = Mesh.of(Sketches.grid(2, 3));
    Mesh cube = Mesh.of(Sketches.grid(3, 3));
    assertThat(IntStream.range(0, 3).map(square::count)).containsExactly(16, 24, 9);
    assertThat(IntStream.range(0, 4).map(cube::count)).containsExactly(64, 144, 108, 27);
    assertThat(square.measure()).isCloseTo(1, within(1e-15));
    assertThat(cube.measure()).isCloseTo(1, within(1e-15));
    assertThat(square.notes()).isEmpty();
    assertThat(cube.notes()).isEmpty();
  }

  @Test
  void listsACellsEntitiesInThePolytopesOrder() {
    for (int d = 2; d <= 3; d++) {
      Mesh mesh = oneCornerRefined(d, 0.3);
      for (int c = 0; c < mesh.cellCount(); c++) {
        for (int lower = 0; lower <= d; lower++) {
          int k = lower;
          assertThat(
                  Arrays.stream(mesh.incident(d, c, k)).mapToObj(i -> mesh.entity(k, i).toString()))
              .isEqualTo(mesh.cell(c).entities(k).stream().map(Polytope::toString).toList());
        }
      }
    }
  }

  @Test
  void upwardIncidenceIsTheTransposeOfDownward() {
    Mesh mesh = oneCornerRefined(3, 0.3);
    for (int high = 1; high <= 3; high++) {
      for (int low = 0; low < high; low++) {
        for (int index = 0; index < mesh.count(low); index++) {
          int[] key = {high, low, index};
          int[] holders =
              IntStream.range(0, mesh.count(high))
                  .filter(
                      h ->
                          Arrays.stream(mesh.incident(key[0], h, key[1]))
                              .anyMatch(i -> i == key[2]))
                  .toArray();
          assertThat(mesh.incident(low, index, high)).isEqualTo(holders);
        }
      }
    }
  }

  @Test
  void locatesPointsInCellsOfEverySize() {
    Random random = new Random(1);
    for (int d = 2; d <= 3; d++) {
      Mesh mesh = oneCornerRefined(d, 1e-9);
      for (int trial = 0; trial < 100; trial++) {
        double[] point = random.doubles(d, 0, Math.pow(10, -trial / 10.0)).toArray();
        assertThat(mesh.cell(mesh.locate(point).orElseThrow()).contains(point, 0)).isTrue();
      }
    }
  }

  @Test
  void locatesTheClosedDomainWhereverItIs() {
    for (int d = 2; d <= 3; d++) {
      for (MeshData data : Sketches.placements(Sketches.grid(d, 2))) {
        Mesh mesh = Mesh.of(data);
        for (int v = 0; v < mesh.vertexCount(); v++) {
          assertThat(mesh.locate(mesh.vertex(v)).orElseThrow())
              .isIn(Arrays.stream(mesh.incident(0, v, d)).boxed().toList());
        }
      }
    }
  }

  @Test
  void locatesABoundaryPointThatTheFileMisses() {
    Mesh mesh = Mesh.of(Sketches.turnedAndRounded(Sketches.grid(3, 3), 0.7));
    for (double t : List.of(0.0, 0.1, 0.5, 0.77, 1.0)) {
      assertThat(mesh.locate(Sketches.turn(new double[] {1, t, t * t}, 0.7))).isPresent();
      assertThat(mesh.locate(Sketches.turn(new double[] {1.0001, t, t * t}, 0.7))).isEmpty();
    }
  }

  @Test
  void doesNotLocatePointsOutside() {
    Mesh mesh = Mesh.of(Sketches.polygons(new double[] {0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2}));
    assertThat(mesh.locate(0.5, 1.5)).hasValue(0);
    assertThat(mesh.locate(1.2, 1.2)).isEmpty();
    assertThat(mesh.locate(Double.NaN, 0.5)).isEmpty();
    assertThatThrownBy(() -> mesh.locate(0, 0, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2 coordinates");
  }
}
