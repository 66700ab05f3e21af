package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.c1vem.mesh.LevelShapes.assertFollowsBoundary;
import static org.c1vem.mesh.LevelShapes.assertHasVertex;
import static org.c1vem.mesh.LevelShapes.ball;
import static org.c1vem.mesh.LevelShapes.ellipsoid;
import static org.c1vem.mesh.LevelShapes.euler;
import static org.c1vem.mesh.LevelShapes.min;
import static org.c1vem.mesh.LevelShapes.outside;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolidDomainsTest {
  private static final Domain CUBE = Domain.cube(3);
  private static final Domain BALL = CUBE.where(ball(1, 0, 0, 0));

  private static Mesh assertFills(Domain domain, int cells, double volume) {
    Mesh mesh = Meshes.voronoi(domain, cells, cells);
    assertFollowsBoundary(mesh, domain);
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(euler(mesh)).isEqualTo(1);
    assertThat(mesh.measure() / volume).isBetween(0.8, 1 + 1e-12);
    MeshQuality quality = MeshQuality.of(mesh);
    assertThat(quality.maxWarp()).isLessThan(1e-10);
    assertThat(Math.min(quality.eta(), quality.rho())).isGreaterThan(0.015);
    return mesh;
  }

  @Test
  void fillsAHalfBall() {
    assertFills(
        Domain.box(new double[] {-1, -1, 0}, new double[] {1, 1, 1}).where(ball(1, 0, 0, 0)),
        12,
        2 * Math.PI / 3);
  }

  @Test
  @Tag("slow")
  void aBallsVolumeConvergesAtSecondOrder() {
    double volume = 4 * Math.PI / 3;
    double coarse = volume - assertFills(BALL, 80, volume).measure();
    assertThat(coarse / (volume - assertFills(BALL, 640, volume).measure())).isBetween(3.0, 5.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40})
  @Tag("slow")
  void fillsBodiesWithCreases(int cells) {
    assertFills(CUBE.where(ellipsoid(new double[3], 1, 0.7, 0.5)), cells, 0.35 * 4 * Math.PI / 3);
    assertFills(
        CUBE.where(ellipsoid(new double[3], 1, 1, Double.POSITIVE_INFINITY)), cells, 2 * Math.PI);
    assertFills(CUBE.where(ball(1, 0.5, 0, 0)).where(ball(1, -0.5, 0, 0)), cells, 5 * Math.PI / 12);
    Mesh octant =
        assertFills(
            Domain.box(new double[3], new double[] {1, 1, 1}).where(ball(1, 0, 0, 0)),
            cells,
            Math.PI / 6);
    assertHasVertex(octant, 0, 0, 0);
    assertHasVertex(octant, 0, 1, 0);
  }

  @Test
  @Tag("slow")
  void theKinksOfOneLevelGiveAPolyhedronExactly() {
    Domain octahedron =
        CUBE.where(
            x ->
                Jet.of(
                    Arrays.stream(x).map(Math::abs).sum() - 1,
                    Arrays.stream(x).map(Math::signum).toArray(),
                    new double[3][3]));
    assertThat(Meshes.voronoi(octahedron, 25, 0).measure()).isCloseTo(4.0 / 3, within(1e-10));
  }

  @Test
  @Tag("slow")
  void keepsThePointsWhereCreasesCross() {
    double endless = Double.POSITIVE_INFINITY;
    Domain pipes =
        CUBE.where(ellipsoid(new double[3], 1, 1, endless))
            .where(ellipsoid(new double[3], 1, endless, 1));
    assertHasVertex(assertFills(pipes, 60, 16.0 / 3), 1, 0, 0);
  }

  @Test
  @Tag("slow")
  void findsABodyFarSmallerThanItsBox() {
    assertFills(CUBE.where(ball(1e-3, 0.3, -0.2, 0.7)), 10, 4e-9 * Math.PI / 3);
  }

  @Test
  void refusesWithTheCause() {
    for (Domain domain :
        List.of(
            BALL.where(outside(ball(0.01, 0.2, 0, 0))),
            CUBE.where(min(ball(0.3, 0.5, 0, 0), ball(0.03, -0.5, 0, 0))))) {
      assertThatThrownBy(() -> Meshes.voronoi(domain, 9, 0))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("not convex");
    }
    assertThatThrownBy(() -> Meshes.voronoi(CUBE.where(ball(1, 5, 0, 0)), 9, 0))
        .hasMessageContaining("empty");
    assertThatThrownBy(() -> Meshes.generate("tetrahedra:2", BALL, 0))
        .hasMessageEndingWith("use voronoi:CELLS");
  }
}
