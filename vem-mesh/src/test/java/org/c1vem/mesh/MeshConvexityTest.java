package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class MeshConvexityTest {
  private static void convex(MeshData data) {
    Sketches.placements(data)
        .forEach(placed -> assertThat(Mesh.of(placed).whyNotConvex()).isEmpty());
  }

  private static void notConvex(MeshData data, String reason) {
    for (MeshData placed : Sketches.placements(data)) {
      assertThat(Mesh.of(placed).whyNotConvex().orElse("convex")).contains(reason);
    }
  }

  /** Moves each point of the unit cube along its ray, so that the cube becomes the unit ball. */
  private static double[] toBall(double[] point) {
    double[] centred = Arrays.stream(point).map(x -> 2 * x - 1).toArray();
    double shell = Arrays.stream(centred).map(Math::abs).max().orElseThrow();
    return shell == 0 ? centred : Vectors.times(shell, Vectors.unit(centred));
  }

  @Property(tries = 8, seed = "4")
  void straightSidesStayStraightInSixDigits(@ForAll @DoubleRange(min = 0, max = 6) double angle) {
    assertThat(Mesh.of(Sketches.turnedAndRounded(Sketches.grid(2, 20), angle)).whyNotConvex())
        .isEmpty();
    assertThat(Mesh.of(Sketches.turnedAndRounded(Sketches.grid(3, 5), angle)).whyNotConvex())
        .isEmpty();
  }

  @Test
  void facetedRoundBodiesAreConvex() {
    convex(Sketches.polygons(Sketches.polar(500, i -> 1)));
    convex(Sketches.extruded(Sketches.polygons(Sketches.polar(60, i -> 1))));
    convex(Sketches.twistedPrism(24, 3));
    convex(Sketches.moved(Sketches.grid(3, 6), MeshConvexityTest::toBall));
  }

  @Test
  void aRefinedFacetedBodyStaysConvex() {
    MeshData coarse = Sketches.twistedPrism(24, 3);
    MeshData data = Sketches.points(3);
    coarse.vertices().forEach(data::addVertex);
    int[][] faces = coarse.polyhedra().get(0).clone();
    // Faces 2 and 3 share the inward fold from vertex 0 to vertex 3.
    int middle =
        data.addVertex(
            Vectors.times(0.5, Vectors.plus(data.vertices().get(0), data.vertices().get(3))));
    faces[2] = new int[] {0, 2, 3, middle};
    data.addPolyhedron(faces);
    convex(data);
  }

  @Test
  void findsTheReentrantCornerOfAnL() {
    MeshData plane = Sketches.grid(2, 2, c -> c[0] + c[1] < 2);
    assertThat(Mesh.of(plane).whyNotConvex().orElseThrow())
        .contains("not convex", "(0.5, 0.5)", "270 degrees");
    notConvex(plane, "270 degrees");
    notConvex(Sketches.extruded(plane), "270 degrees");
    notConvex(Sketches.grid(3, 2, c -> c[0] + c[1] + c[2] < 3), "270 degrees");
  }

  @Test
  void findsANotchBelowTheRoundOffOfFilesIfCellsResolveIt() {
    MeshData notched =
        Sketches.moved(
            Sketches.grid(2, 2, c -> c[0] + c[1] > 0),
            p -> Arrays.stream(p).map(x -> Math.pow(x, 20)).toArray());
    notConvex(notched, "re-entrant");
    notConvex(Sketches.extruded(notched), "re-entrant");
  }

  @Test
  void findsHolesSlitsAndPinches() {
    MeshData ring = Sketches.grid(2, 3, c -> c[0] != 1 || c[1] != 1);
    notConvex(ring, "hole");
    notConvex(Sketches.extruded(ring), "re-entrant");
    notConvex(Sketches.grid(3, 3, c -> !Arrays.equals(c, new int[] {1, 1, 1})), "hole");
    notConvex(Sketches.grid(2, 3, c -> c[0] != c[1] || c[0] == 0), "touches itself");
    notConvex(
        Sketches.polygons(
            new double[] {0, 0, 2, 0, 2, 1, 0, 1}, new double[] {0, 1, 1, 1, 2, 1.001, 2, 2, 0, 2}),
        "re-entrant");
  }

  @Test
  void findsPiecesEvenIfTheyTouch() {
    notConvex(Sketches.grid(2, 3, c -> c[0] != 1), "disconnected");
    notConvex(Sketches.grid(2, 2, c -> c[0] == c[1]), "disconnected");
    notConvex(Sketches.grid(3, 2, c -> c[0] == c[1]), "disconnected");
    notConvex(Sketches.grid(3, 2, c -> c[0] == c[1] && c[1] == c[2]), "disconnected");
  }

  @Test
  void findsAConcaveSideWhoseEveryTurnIsTiny() {
    MeshData strip =
        Sketches.moved(
            Sketches.grid(2, 50, c -> c[1] == 0),
            p -> new double[] {p[0], 50 * p[1] * (1 - 0.001 * p[0] * (1 - p[0]))});
    notConvex(strip, "concave");
    notConvex(Sketches.extruded(strip), "concave");
  }

  @Test
  void findsDents() {
    MeshData ball = Sketches.moved(Sketches.grid(3, 6), MeshConvexityTest::toBall);
    notConvex(
        Sketches.moved(ball, p -> p[2] > 0.999 ? new double[] {0, 0, 0.93} : p), "not convex");
    notConvex(
        Sketches.moved(
            Sketches.grid(3, 4),
            p -> Arrays.equals(p, new double[] {0.5, 0.5, 1}) ? new double[] {0.5, 0.5, 0.999} : p),
        "not convex");
    notConvex(
        Sketches.extruded(Sketches.polygons(Sketches.polar(40, i -> i == 7 ? 0.98 : 1))),
        "not convex");
  }

  @Test
  void findsFoldsBetweenVerticesThatAreAllOnTheHull() {
    notConvex(Sketches.twistedPrism(3, 30), "re-entrant");
    notConvex(Sketches.twistedPrism(3, 2), "re-entrant");
    notConvex(Sketches.twistedPrism(4, 5), "re-entrant");
    notConvex(Sketches.twistedPrism(6, 10), "re-entrant");
  }
}
