package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.c1vem.api.mesh.MeshData;
import org.junit.jupiter.api.Test;

class MeshQualityTest {
  private static void check(MeshData data, double rho, double eta, int nonConvex) {
    for (MeshData placed : Sketches.placements(data)) {
      MeshQuality quality = MeshQuality.of(Mesh.of(placed));
      assertThat(quality.rho()).isCloseTo(rho, within(1e-8));
      assertThat(quality.eta()).isCloseTo(eta, within(1e-8));
      assertThat(quality.nonConvexCells()).isEqualTo(nonConvex);
    }
  }

  @Test
  void measuresSquaresAndCubes() {
    for (int d = 2; d <= 3; d++) {
      check(Sketches.grid(d, 2), 0.5 / Math.sqrt(d), 1 / Math.sqrt(d), 0);
    }
    MeshQuality quality =
        MeshQuality.of(
            Mesh.of(Sketches.boxes(new double[] {0, 0, 5, 12}, new double[] {5, 0, 8, 4})));
    assertThat(quality.maxDiameter()).isEqualTo(13);
    assertThat(quality.minDiameter()).isEqualTo(5);
    assertThat(quality.maxWarp()).isZero();
  }

  @Property(tries = 20, seed = "5")
  void findsATrianglesIncircle(
      @ForAll @DoubleRange(min = -2, max = 2) double x,
      @ForAll @DoubleRange(min = 0.01, max = 2) double y) {
    double a = Math.hypot(x, y);
    double b = Math.hypot(x - 1, y);
    double longest = Math.max(1, Math.max(a, b));
    check(
        Sketches.polygons(new double[] {0, 0, 1, 0, x, y}),
        y / (1 + a + b) / longest,
        Math.min(1, Math.min(a, b)) / longest,
        0);
  }

  @Test
  void usesTheKernelOfANonConvexCell() {
    MeshData ell = Sketches.polygons(new double[] {0, 0, 4, 0, 4, 1, 1, 1, 1, 4, 0, 4});
    check(ell, 0.5 / Math.sqrt(32), 1 / Math.sqrt(32), 1);
    check(Sketches.extruded(ell), 0.5 / Math.sqrt(33), 1 / Math.sqrt(33), 1);
    check(
        Sketches.polygons(new double[] {0, 0, 3, 0, 3, 4, 2, 4, 2, 1, 1, 1, 1, 4, 0, 4}),
        0,
        0.2,
        1);
  }

  @Test
  void aThinFaceDecidesRho() {
    MeshData chamfered =
        Sketches.extruded(Sketches.polygons(new double[] {0.03, 0, 1, 0, 1, 1, 0, 1, 0, 0.04}));
    check(chamfered, 0.025 / Math.hypot(1, 0.05), 0.05 / Math.sqrt(3), 0);
  }
}
