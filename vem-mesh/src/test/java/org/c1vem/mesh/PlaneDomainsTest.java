package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.c1vem.mesh.LevelShapes.assertFollowsBoundary;
import static org.c1vem.mesh.LevelShapes.assertHasVertex;
import static org.c1vem.mesh.LevelShapes.ball;
import static org.c1vem.mesh.LevelShapes.ellipsoid;
import static org.c1vem.mesh.LevelShapes.euler;
import static org.c1vem.mesh.LevelShapes.max;
import static org.c1vem.mesh.LevelShapes.min;
import static org.c1vem.mesh.LevelShapes.outside;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.MeshFamily;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaneDomainsTest {
  private static final Domain SQUARE = Domain.cube(2);
  private static final Domain DISC = SQUARE.where(ball(1, 0, 0));
  private static final double[][] ELL = {
    {-1, -1}, {0, -1}, {0, 0}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}
  };

  @ParameterizedTest
  @ValueSource(strings = {"voronoi", "delaunay"})
  void fillsAnOutlineWithGoodCells(String generator) {
    for (int cells : new int[] {9, 40, 301}) {
      for (int seed = 0; seed < 3; seed++) {
        double[][] corners = ELL.clone();
        if (seed == 1) {
          Collections.reverse(Arrays.asList(corners));
        }
        Mesh mesh = Meshes.generate(generator + ":" + cells, Domain.polygon(corners), seed);
        assertThat(mesh.cellCount()).isEqualTo(cells);
        assertThat(mesh.measure()).isCloseTo(3, within(1e-12));
        assertThat(mesh.notes()).isEmpty();
        assertHasVertex(mesh, 0, 0);
        assertThat(MeshQuality.of(mesh).eta()).isGreaterThan(0.13);
        assertThat(MeshQuality.of(mesh).rho()).isGreaterThan(0.1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"voronoi", "delaunay"})
  @Tag("slow")
  void anEllipsesAreaConvergesAtSecondOrder(String generator) {
    Domain ellipse = SQUARE.where(ellipsoid(new double[2], 1, 0.5));
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      Mesh mesh = Meshes.generate(generator + (i == 0 ? ":250" : ":2500"), ellipse, 1);
      assertFollowsBoundary(mesh, ellipse);
      assertThat(MeshQuality.of(mesh).eta()).isGreaterThan(0.13);
      errors[i] = Math.PI / 2 - mesh.measure();
    }
    assertThat(errors[0] / errors[1]).isBetween(7.0, 14.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"voronoi", "delaunay"})
  void fillsARing(String generator) {
    assertFills(generator, DISC.where(outside(ball(0.5, 0, 0))), 0.75 * Math.PI, 0);
  }

  private static Mesh assertFills(String generator, Domain domain, double area, int euler) {
    Mesh mesh = Meshes.generate(generator + ":200", domain, 2);
    assertFollowsBoundary(mesh, domain);
    assertThat(mesh.cellCount()).isEqualTo(200);
    assertThat(mesh.measure()).isCloseTo(area, withinPercentage(1.5));
    assertThat(euler(mesh)).isEqualTo(euler);
    assertThat(MeshQuality.of(mesh).rho()).isPositive();
    return mesh;
  }

  @ParameterizedTest
  @ValueSource(strings = {"voronoi", "delaunay"})
  @Tag("slow")
  void findsTinyHolesAndPiecesAndThinRings(String generator) {
    assertFills(generator, SQUARE.where(outside(ball(1e-4, 0.3123, 0.17))), 4, 0);
    assertFills(
        generator, SQUARE.where(min(ball(0.4, 0.5, 0), ball(1e-3, -0.5, 0.1))), 0.16 * Math.PI, 2);
    assertFills(generator, DISC.where(outside(ball(0.98, 0, 0))), Math.PI * (1 - 0.98 * 0.98), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"voronoi", "delaunay"})
  @Tag("slow")
  void keepsCornersKinksAndCusps(String generator) {
    SmoothFunction left = ball(1, -0.5, 0);
    SmoothFunction right = ball(1, 0.5, 0);
    for (Domain lens : List.of(SQUARE.where(left).where(right), SQUARE.where(max(left, right)))) {
      Mesh mesh = assertFills(generator, lens, 2 * Math.PI / 3 - Math.sqrt(0.75), 1);
      assertHasVertex(mesh, 0, Math.sqrt(0.75));
      assertHasVertex(mesh, 0, -Math.sqrt(0.75));
    }
    Mesh sector =
        assertFills(generator, Domain.polygon(ELL).where(ball(1, 0, 0)), 0.75 * Math.PI, 1);
    assertHasVertex(sector, 1, 0);
    assertThat(MeshQuality.of(sector).eta()).isGreaterThan(0.1);
    // Four pieces that touch in a ring.
    assertFills(generator, SQUARE.where(outside(ball(1, 0, 0))), 4 - Math.PI, 0);
  }

  @Test
  @Tag("slow")
  void takesAnyScaleAndPlace() {
    for (double[] disc :
        new double[][] {{1e6, 0, 1e6}, {1e-6, 0, 1e-6}, {1, 1e6, 1}, {1e-4, 3.3, 100}}) {
      double c = disc[1];
      Domain box =
          Domain.box(
              new double[] {c - disc[2], c - disc[2]}, new double[] {c + disc[2], c + disc[2]});
      assertFills(
          "voronoi",
          box.where(ball(disc[0], c + (disc[2] - disc[0]) / 7, c)),
          Math.PI * disc[0] * disc[0],
          1);
    }
  }

  @Test
  void givesMoreCellsOnlyWhereFewerCannotBeStarShaped() {
    assertThat(Meshes.voronoi(DISC, 1, 0).cellCount()).isEqualTo(1);
    assertThat(Meshes.voronoi(Domain.polygon(ELL), 1, 0).cellCount()).isEqualTo(1);
    Mesh ring = Meshes.voronoi(DISC.where(outside(ball(0.5, 0, 0))), 1, 0);
    assertThat(ring.cellCount()).isBetween(2, 5);
    assertThat(MeshQuality.of(ring).rho()).isPositive();
  }

  @Test
  void doesNotDependOnThreads() {
    assertThat(MeshFamily.VORONOI.generate("voronoi:600", DISC, 3, 1).vertices())
        .containsExactlyElementsOf(
            MeshFamily.VORONOI.generate("voronoi:600", DISC, 3, 4).vertices());
  }

  @Test
  void aConvexOutlineIsAHull() {
    double[][] corners = {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {0, 2}};
    for (String spec : List.of("grid:3", "voronoi:9", "triangles:2")) {
      assertThat(Tilings.vertices(Meshes.generate(spec, Domain.polygon(corners), 1)))
          .isDeepEqualTo(Tilings.vertices(Meshes.generate(spec, Domain.hull(corners), 1)));
    }
  }

  @Test
  void refusesWithTheCause() {
    assertRefused(() -> Meshes.grid(DISC, 4), "use voronoi:CELLS or delaunay:CELLS");
    assertRefused(
        () -> Meshes.graded(Domain.polygon(ELL), 0.1), "not convex, as this one is at (0, 0)");
    assertRefused(() -> Meshes.voronoi(DISC, new double[][] {{0, 0}}), "use voronoi:CELLS");
    assertRefused(() -> Meshes.generate("delaunay:3", Domain.polygon(ELL), 0), "at least 4 cells");
    assertRefused(() -> Meshes.voronoi(SQUARE.where(ball(1, 5, 0)), 9, 0), "empty");
    assertRefused(
        () -> Meshes.voronoi(SQUARE.where(x -> Jet.constant(2, Double.NaN)), 9, 0), "not a number");
    assertRefused(
        () -> Meshes.voronoi(SQUARE.where(x -> Jet.constant(2, x[0] < 0.3 ? -1 : 1)), 9, 0),
        "no gradient");
    assertRefused(
        () -> Meshes.voronoi(SQUARE.where(outside(ball(1e-8, 0.3, 0.1))), 9, 0),
        "too small to mesh");
  }

  private static void assertRefused(Runnable generation, String cause) {
    assertThatThrownBy(generation::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }
}
