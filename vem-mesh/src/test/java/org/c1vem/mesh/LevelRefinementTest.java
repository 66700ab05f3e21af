package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class LevelRefinementTest {
  private static final SmoothFunction CIRCLE = Rounded.round(2, 0, 1, 1);
  private static final SmoothFunction SPHERE = Rounded.round(3, 0, 1, 1);
  private static final Domain DISC = Domain.cube(2).where(CIRCLE);
  private static final Domain BALL = Domain.cube(3).where(SPHERE);

  @Test
  void aRingBecomesThatOfRegularPolygons() {
    Domain domain = DISC.where(Rounded.round(2, 0, 0.5, -1));
    Mesh mesh = ring(6, 0.5, 1);
    for (int sides = 12; sides <= 48; sides *= 2) {
      mesh = Refinement.refine(mesh, all(mesh), domain, 0);
      assertThat(mesh.measure())
          .isCloseTo(0.75 * sides / 2 * Math.sin(2 * Math.PI / sides), within(1e-12));
    }
  }

  @Test
  void verticesThatMissTheirLevelAreBroughtToIt() {
    Mesh mesh = ring(12, 0.5, 0.99);
    for (int step = 0; step < 4; step++) {
      mesh = Refinement.refine(mesh, all(mesh), DISC, 0);
    }
    double outer = 96 * Math.sin(Math.PI / 96);
    assertThat(mesh.measure()).isCloseTo(outer - 3 * 0.25, within(1e-12));
  }

  @Test
  void aTriangleWithTwoSidesOnTheCircleKeepsItsShape() {
    Mesh mesh = Rounded.inflated(Meshes.generate("triangles:3", Domain.cube(2), 0), 2);
    double rho = MeshQuality.of(mesh).rho();
    for (int step = 0; step < 4; step++) {
      mesh = Refinement.refine(mesh, all(mesh), DISC, 30);
    }
    assertThat(MeshQuality.of(mesh).rho()).isGreaterThan(rho);
    assertThat(mesh.measure()).isCloseTo(Math.PI, within(1e-3));
  }

  @Test
  void aLevelBeyondTheCellsIsRefused() {
    Mesh thin = ring(6, 0.98, 1);
    Domain hole = Domain.cube(2).where(Rounded.round(2, 0, 0.98, -1));
    assertThatThrownBy(() -> Refinement.refine(thin, all(thin), hole, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot go on the level");
  }

  @Test
  void aCylinderBecomesThePrismOnARegularPolygon() {
    Mesh mesh = Mesh.of(Sketches.extruded(data(ring(16, 0.5, 1))));
    double height = mesh.measure() / (0.75 * 8 * Math.sin(Math.PI / 8));
    double[] corner = {9, 9, 9};
    Domain pipe =
        Domain.box(Vectors.times(-1, corner), corner)
            .where(CIRCLE)
            .where(Rounded.round(2, 0, 0.5, -1));
    for (int sides = 32; sides <= 64; sides *= 2) {
      mesh = Refinement.refine(mesh, all(mesh), pipe, 30);
      // The second step's walls are not quite radial, and its vertices stay in them.
      assertThat(mesh.measure())
          .isCloseTo(
              height * 0.75 * sides / 2 * Math.sin(2 * Math.PI / sides),
              within(sides == 32 ? 1e-12 : 1e-8));
      assertThat(mesh.boundarySides("top")).hasSize(sides * sides / 16);
    }
  }

  @Test
  void theEdgeBetweenTwoLevelsGoesOnTheirIntersection() {
    SmoothFunction upper = Rounded.round(3, -1, Math.sqrt(2), 1);
    SmoothFunction lower = Rounded.round(3, 1, Math.sqrt(2), 1);
    MutableMesh lens = new MutableMesh(3);
    int centre = lens.addVertex(0, 0, 0);
    int[] poles = {lens.addVertex(Math.sqrt(2) - 1, 0, 0), lens.addVertex(1 - Math.sqrt(2), 0, 0)};
    for (int i = 0; i < 8; i++) {
      lens.addVertex(0, Math.cos(i * Math.PI / 4), Math.sin(i * Math.PI / 4));
    }
    for (int i = 0; i < 16; i++) {
      lens.addSimplex(centre, poles[i / 8], 3 + i % 8, 3 + (i + 1) % 8);
    }
    Mesh mesh = Mesh.of(lens.toData("lens"));
    for (int step = 0; step < 2; step++) {
      mesh = Refinement.refine(mesh, all(mesh), Domain.cube(3).where(upper).where(lower), 30);
    }
    assertThat(
            Arrays.stream(Tilings.vertices(mesh))
                .filter(x -> Math.abs(upper.at(x).value()) + Math.abs(lower.at(x).value()) < 1e-12))
        .hasSize(32);
    assertThat(mesh.cellCount()).isEqualTo(16 * 64);
  }

  @Test
  void voronoiCellsCloseInOnTheBall() {
    Mesh coarse = Rounded.voronoiBall(60, 'a');
    Mesh fine = Refinement.refine(coarse, all(coarse), BALL, 30);
    double ball = 4 * Math.PI / 3;
    assertThat((ball - fine.measure()) / (ball - coarse.measure())).isBetween(0.2, 0.3);
    assertThat(fine.notes()).isEmpty();
    assertThatThrownBy(() -> Refinement.refine(fine, all(coarse), 30))
        .hasMessageContaining("as a level");
  }

  @Test
  void localRefinementClosesTheGapAndKeepsTheShapes() {
    MutableMesh octahedron = new MutableMesh(3);
    int centre = octahedron.addVertex(0, 0, 0);
    for (int i = 0; i < 6; i++) {
      octahedron.addVertex(Vectors.times(i < 3 ? 1 : -1, Vectors.axis(3, i % 3)));
    }
    for (int i = 0; i < 8; i++) {
      octahedron.addSimplex(centre, 1 + 3 * (i & 1), 2 + 3 * (i >> 1 & 1), 3 + 3 * (i >> 2));
    }
    Mesh mesh = Mesh.of(octahedron.toData("octahedron"));
    double[] target = {0.48, 0.6, 0.64};
    for (int step = 0; step < 9; step++) {
      BitSet near = new BitSet();
      for (int c = 0; c < mesh.cellCount(); c++) {
        Polytope cell = mesh.cell(c);
        near.set(c, Vectors.distance(cell.centroid(), target) < 0.8 * cell.diameter());
      }
      mesh = Refinement.refine(mesh, near, BALL, 30);
      assertThat(mesh.notes()).isEmpty();
    }
    // Sides there are about 2^-8 long, and so miss the sphere by 2^-19.
    assertThat(mesh.locate(Vectors.times(1 - 1e-5, target))).isPresent();
    assertThat(Arrays.stream(Tilings.vertices(mesh))).allMatch(x -> Vectors.norm(x) < 1 + 1e-12);
    assertThat(MeshQuality.of(mesh).rho()).isGreaterThan(0.04);
    assertThat(mesh.cellCount()).isLessThan(8000);
  }

  private static Mesh ring(int sides, double inner, double outer) {
    MeshData data = new MeshData("ring");
    for (int i = 0; i < 2 * sides; i++) {
      double angle = 2 * Math.PI * (i / 2) / sides;
      double radius = i % 2 == 0 ? inner : outer;
      data.addVertex(radius * Math.cos(angle), radius * Math.sin(angle));
    }
    for (int i = 0; i < 2 * sides; i += 2) {
      data.addPolygon(i, i + 1, (i + 3) % (2 * sides), (i + 2) % (2 * sides));
    }
    return Mesh.of(data);
  }

  private static MeshData data(Mesh mesh) {
    return MeshPiece.of(mesh, all(mesh).stream().toArray()).data();
  }

  private static BitSet all(Mesh mesh) {
    BitSet all = new BitSet();
    all.set(0, mesh.cellCount());
    return all;
  }
}
