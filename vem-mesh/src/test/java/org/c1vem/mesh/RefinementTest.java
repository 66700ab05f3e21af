package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private static BitSet marks(int... cells) {
    BitSet marks = new BitSet();
    Arrays.stream(cells).forEach(marks::set);
    return marks;
  }

  private static BitSet all(Mesh mesh) {
    return marks(IntStream.range(0, mesh.cellCount()).toArray());
  }

  private static Mesh polygon(double[]... points) {
    MeshData data = new MeshData("polygon");
    Arrays.stream(points).forEach(data::addVertex);
    data.addPolygon(IntStream.range(0, points.length).toArray());
    return Mesh.of(data);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void boxesRefinedInAnyOrderGiveTheFinerGridExactly(int d) {
    Mesh mesh = Refinement.refine(Meshes.grid(Domain.cube(d), 2), marks(0));
    int children = 1 << d;
    assertThat(mesh.cellCount()).isEqualTo(2 * children - 1);
    BitSet coarse = all(mesh);
    coarse.clear(0, children);
    mesh = Refinement.refine(mesh, coarse);
    Tilings.assertTiles(mesh, children);
    assertThat(mesh.cellCount()).isEqualTo(children * children);
    assertThat(Arrays.asList(Tilings.vertices(mesh)))
        .containsExactlyInAnyOrder(Tilings.vertices(Meshes.grid(Domain.cube(d), 4)));
  }

  @ParameterizedTest
  @CsvSource({"2, triangles:2", "2, distorted:3", "3, tetrahedra:1", "3, distorted:2"})
  void simplicesAndHexahedraHaveTwoToTheDChildren(int d, String spec) {
    Mesh mesh = Meshes.generate(spec, Domain.cube(d), 1);
    Mesh fine = Refinement.refine(mesh, all(mesh));
    Tilings.assertTiles(fine, 1 << d);
    assertThat(fine.cellCount()).isEqualTo(mesh.cellCount() << d);
  }

  @ParameterizedTest
  @CsvSource({
    "2, grid:3, 42, true", "2, voronoi:12, 42, false", "2, voronoi:12, 42, true",
        "2, nonconvex:3, 42, false",
    "2, delaunay:12, 42, false", "3, grid:2, 40, true", "3, tetrahedra:1, 8, true",
        "3, hexagons:2, 5, true",
    "3, voronoi:2, 4, true", "3, nonconvex:2, 3, true"
  })
  void shapesStayBoundedTowardsAPoint(int d, String spec, int levels, boolean atVertex) {
    Mesh mesh = Meshes.generate(spec, Domain.cube(d), 1);
    MeshQuality first = MeshQuality.of(mesh);
    int vertex = mesh.vertexCount() - 1;
    for (int level = 0; level < levels; level++) {
      mesh =
          Refinement.refine(
              mesh,
              marks(
                  atVertex
                      ? mesh.incident(0, vertex, d)
                      : new int[] {mesh.locate(0.3137, -0.2171).orElseThrow()}));
      assertThat(mesh.notes()).isEmpty();
    }
    Tilings.assertTiles(mesh, 1 << d);
    MeshQuality last = MeshQuality.of(mesh);
    assertThat(last.minDiameter()).isLessThan(2 * first.maxDiameter() * Math.pow(0.5, levels));
    assertThat(last.eta()).isGreaterThan(first.eta() / (d == 2 ? 3 : 6));
    assertThat(last.rho()).isGreaterThan(first.rho() / (d == 2 ? 3 : 10));
  }

  @Test
  void noSquareGetsTwoHangingNodesOnASide() {
    Mesh mesh = Meshes.grid(Domain.cube(2), 2);
    Random random = new Random(3);
    for (int step = 0; step < 15; step++) {
      mesh = Refinement.refine(mesh, marks(random.ints(3, 0, mesh.cellCount()).toArray()));
    }
    assertThat(MeshQuality.of(mesh).eta()).isCloseTo(0.5 / Math.sqrt(2), within(1e-12));
  }

  @Test
  void aCellThatIsNotStarShapedGetsChildrenThatAre() {
    Mesh comb =
        polygon(
            new double[][] {
              {0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1}, {3, 3}, {2, 3}, {2, 1}, {1, 1},
              {1, 3}, {0, 3}
            });
    assertThat(MeshQuality.of(comb).rho()).isZero();
    Mesh fine = Refinement.refine(comb, marks(0));
    assertThat(fine.notes()).isEmpty();
    assertThat(fine.measure()).isCloseTo(11, within(1e-12));
    // The thinnest convex part is the 5 × 1 back of the comb.
    assertThat(MeshQuality.of(fine).rho()).isGreaterThan(0.5 / Math.sqrt(26) - 1e-12);
  }

  @Property(tries = 40, seed = "5")
  void anyJaggedPolygonIsTiledByStarShapedChildren(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = new double[4 + random.nextInt(25)][];
    for (int i = 0; i < points.length; i++) {
      double angle = 2 * Math.PI * (i + 0.8 * random.nextDouble()) / points.length;
      points[i] =
          Vectors.times(0.2 + random.nextDouble(), new double[] {Math.cos(angle), Math.sin(angle)});
    }
    Mesh mesh = polygon(points);
    Mesh fine = Refinement.refine(mesh, marks(0), 0);
    fine = Refinement.refine(fine, all(fine), 0);
    assertThat(fine.notes()).isEmpty();
    assertThat(fine.measure()).isCloseTo(mesh.measure(), within(1e-12));
    assertThat(MeshQuality.of(fine).rho()).isPositive();
  }

  /** Points of the ellipse with half-axes a and 1, unevenly spaced over an angle. */
  private static double[][] arc(double a, int edges, double angle) {
    double[][] points = new double[angle < 2 * Math.PI ? edges + 1 : edges][];
    for (int i = 0; i < points.length; i++) {
      double t = angle * (i + (i % edges == 0 ? 0 : 0.2 * Math.sin(5 * i))) / edges;
      points[i] = new double[] {a * Math.cos(t), Math.sin(t)};
    }
    return points;
  }

  private static double[][] boundary(Mesh mesh) {
    return IntStream.range(0, mesh.count(1))
        .filter(e -> mesh.incident(1, e, 2).length == 1)
        .mapToObj(e -> mesh.vertex(mesh.incident(1, e, 0)[0]))
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void newVerticesOfADiscOrHalfDiscAreOnTheCircle(int halves) {
    Mesh mesh = polygon(arc(1, 10 * halves, Math.PI * halves));
    for (int level = 0; level < 4; level++) {
      mesh = Refinement.refine(mesh, all(mesh));
    }
    for (int level = 0; level < 12; level++) {
      mesh = Refinement.refine(mesh, marks(mesh.incident(0, 3, 2)));
    }
    assertThat(mesh.whyNotConvex()).isEmpty();
    assertThat(boundary(mesh).length).isGreaterThan(20 * halves);
    for (double[] x : boundary(mesh)) {
      assertThat(halves == 1 && Math.abs(x[1]) < 1e-15 ? 1 : Vectors.norm(x))
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void anEllipseIsFollowedAndStaysConvex() {
    Mesh mesh = polygon(arc(1.5, 32, 2 * Math.PI));
    for (int level = 0; level < 5; level++) {
      mesh = Refinement.refine(mesh, all(mesh));
    }
    assertThat(mesh.whyNotConvex()).isEmpty();
    // Chords would miss it by (2π/32)² / 8, which is 0.005.
    for (double[] x : boundary(mesh)) {
      assertThat(Math.hypot(x[0] / 1.5, x[1])).isCloseTo(1, within(2e-4));
    }
  }

  @Test
  void theStraightSidesOfAStadiumStayStraight() {
    double[][] cap = arc(1, 10, Math.PI);
    double[][] points = new double[22][];
    Arrays.setAll(
        points,
        i -> Vectors.times(i < 11 ? 1 : -1, Vectors.plus(cap[i % 11], new double[] {0, 1})));
    Mesh mesh = polygon(points);
    for (int level = 0; level < 4; level++) {
      mesh = Refinement.refine(mesh, all(mesh));
    }
    assertThat(mesh.whyNotConvex()).isEmpty();
    for (double[] x : boundary(mesh)) {
      assertThat(Math.hypot(x[0], Math.max(0, Math.abs(x[1]) - 1))).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void anAngleOfZeroKeepsThePolygon() {
    Mesh mesh = polygon(arc(1, 20, 2 * Math.PI));
    Mesh fine = Refinement.refine(mesh, marks(0), 0);
    Tilings.assertTiles(Refinement.refine(fine, all(fine), 0), mesh.measure());
  }

  @Test
  void aCurvedBoundaryIn3dIsRefused() {
    double[][] points = new double[150][];
    for (int i = 0; i < points.length; i++) {
      double z = (2 * i + 1.0) / points.length - 1;
      points[i] =
          new double[] {
            Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z
          };
    }
    Mesh ball = Meshes.generate("tetrahedra:2", Domain.hull(points), 0);
    assertThatThrownBy(() -> Refinement.refine(ball, marks(0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("boundary is curved");
    Tilings.assertTiles(Refinement.refine(ball, marks(0), 0), ball.measure());
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    Mesh speck =
        Meshes.grid(Domain.box(new double[] {1, 1}, new double[] {1 + 1e-11, 1 + 1e-11}), 1);
    assertThatThrownBy(
            () -> {
              Mesh mesh = speck;
              for (int level = 0; level < 20; level++) {
                mesh = Refinement.refine(mesh, marks(0));
              }
            })
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("double precision");
    assertThatThrownBy(() -> Refinement.refine(speck, marks(1)))
        .hasMessageContaining("cell 1 is marked");
    assertThatThrownBy(() -> Refinement.refine(speck, marks(0), Double.NaN))
        .hasMessageContaining("angle");
  }
}
