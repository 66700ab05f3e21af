package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class MeshMendingTest {
  private static Mesh mended(MeshData data, double measure, String note) {
    for (MeshData placed : Sketches.placements(data)) {
      Mesh mesh = Mesh.of(placed);
      assertThat(String.join("\n", mesh.notes())).contains(note);
      assertThat(mesh.count(1)).isEqualTo(Mesh.of(data).count(1));
    }
    Mesh mesh = Mesh.of(data);
    assertThat(mesh.measure()).isCloseTo(measure, within(1e-11));
    return mesh;
  }

  @Test
  void turnsClockwisePolygons() {
    Mesh mesh = mended(Sketches.polygons(new double[] {0, 0, 0, 1, 1, 0}), 0.5, "1 clockwise cell");
    assertThat(mesh.incident(2, 0, 0)).containsExactly(0, 2, 1);
  }

  @Property(tries = 10, seed = "1")
  void turnsTheFacesOfACellThatIsNotStarShaped(@ForAll @IntRange(min = 1, max = 1023) int inward) {
    MeshData data =
        Sketches.extruded(
            Sketches.polygons(new double[] {0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3}));
    int[][] outward = data.polyhedra().get(0).clone();
    for (int f = 0; f < outward.length; f++) {
      int[] face = outward[f];
      if ((inward >> f & 1) == 1) {
        data.polyhedra().get(0)[f] = new int[face.length];
        Arrays.setAll(data.polyhedra().get(0)[f], i -> face[(face.length - i) % face.length]);
      }
    }
    assertThat(mended(data, 7, Integer.bitCount(inward) + " inward face").faces(0))
        .isDeepEqualTo(outward);
  }

  @Test
  void dropsUnusedVerticesAndALevelThirdCoordinate() {
    MeshData data = Sketches.points(3, 9, 9, 9, 0, 0, 2, 1, 0, 2, 0, 1, 2);
    data.addPolygon(3, 1, 2);
    Mesh mesh = Mesh.of(data);
    assertThat(mesh.notes())
        .containsExactly("dropped 1 unused vertex", "dropped the constant third coordinate 2");
    assertThat(mesh.vertex(1)).containsExactly(1, 0);
    assertThat(mesh.incident(2, 0, 0)).containsExactly(2, 0, 1);
  }

  @Test
  void mergesVerticesThatCoincideUpToRoundOff() {
    MeshData data = Sketches.boxes(new double[] {0, 0, 1, 1}, new double[] {1 + 1e-12, 0, 2, 1});
    assertThat(mended(data, 2, "merged 2 coincident vertices").vertexCount()).isEqualTo(6);
  }

  @Test
  void mergesTheVerticesOfSeparateFaces() {
    MeshData cube = Sketches.grid(3, 1);
    MeshData data = Sketches.points(3);
    data.addPolyhedron(
        Arrays.stream(Sketches.BOX)
            .map(f -> Arrays.stream(f).map(v -> data.addVertex(cube.vertices().get(v))).toArray())
            .toArray(int[][]::new));
    assertThat(mended(data, 1, "merged 16").count(1)).isEqualTo(12);
  }

  @Test
  void keepsShortEdgesAndThinCells() {
    Mesh cut = Mesh.of(Sketches.polygons(new double[] {1e-8, 0, 1, 0, 1, 1, 0, 1, 0, 1e-8}));
    assertThat(cut.vertexCount()).isEqualTo(5);
    for (int d = 2; d <= 3; d++) {
      Mesh layered =
          Mesh.of(
              Sketches.moved(
                  Sketches.grid(d, 4), p -> Arrays.stream(p).map(x -> Math.pow(x, 14)).toArray()));
      assertThat(layered.notes()).isEmpty();
      assertThat(layered.whyNotConvex()).isEmpty();
    }
  }

  @Test
  void removesRepeatedVertices() {
    MeshData closed = Sketches.points(2, 0, 0, 1, 0, 0, 1);
    closed.addPolygon(0, 1, 1, 2, 0);
    assertThat(mended(closed, 0.5, "repeated vertices").count(1)).isEqualTo(3);
    MeshData wedge = Sketches.points(3, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1);
    Sketches.addBox(wedge, 0, 1, 2, 2, 3, 4, 5, 5);
    assertThat(mended(wedge, 0.5, "collapsed faces").count(2)).isEqualTo(5);
    MeshData pyramid =
        Sketches.moved(Sketches.grid(3, 1), p -> p[2] == 1 ? new double[] {0, 0, 1} : p);
    assertThat(mended(pyramid, 1.0 / 3, "merged 3").vertexCount()).isEqualTo(5);
  }

  @Test
  void joinsEdgesThatSlideAlongEachOther() {
    MeshData data =
        Sketches.boxes(
            new double[] {0, 0, 0.3, 1},
            new double[] {0.3, 0, 1, 1},
            new double[] {0, 1, 0.6, 2},
            new double[] {0.6, 1, 1, 2});
    assertThat(Sketches.boundaryMeasure(mended(data, 2, "2 hanging nodes")))
        .isCloseTo(6, within(1e-14));
  }

  @Property(tries = 12, seed = "2")
  void gluesAnyTreeOfBoxes(@ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int d) {
    Random random = new Random(seed);
    MeshData tree =
        Sketches.tree(
            d, box -> random.nextDouble() < 1.1 * (box[d] - box[0]) && box[d] - box[0] > 0.1);
    Mesh exact = Mesh.of(tree);
    assertThat(Sketches.boundaryMeasure(exact)).isCloseTo(2 * d, within(1e-12));
    for (MeshData data :
        List.of(
            Sketches.placements(tree).get(4),
            Sketches.turnedAndRounded(tree, random.nextDouble()))) {
      Mesh mesh = Mesh.of(data);
      assertThat(Sketches.boundaryMeasure(mesh)).isCloseTo(2 * d, within(1e-4));
      assertThat(mesh.count(1)).isEqualTo(exact.count(1));
      assertThat(mesh.whyNotConvex()).isEmpty();
    }
  }

  @Test
  void gluesAHexahedronToTwoWedges() {
    MeshData data =
        Sketches.extruded(
            Sketches.polygons(new double[] {0, 0, 1, 0, 1, 1}, new double[] {0, 0, 1, 1, 0, 1}));
    int[] corners = new int[8];
    Arrays.setAll(corners, c -> data.addVertex(c & 1, c >> 1 & 1, 1 + (c >> 2)));
    Sketches.addBox(data, corners);
    assertThat(Sketches.boundaryMeasure(mended(data, 2, "1 coarse face")))
        .isCloseTo(10, within(1e-14));
  }

  @Test
  void closesACellWhoseOwnFacesDisagreeOnAnEdge() {
    MeshData cube = Sketches.points(3);
    Sketches.grid(3, 1).vertices().forEach(cube::addVertex);
    int[][] faces = Sketches.BOX.clone();
    faces[2] = new int[] {0, cube.addVertex(0.5, 0, 0), 1, 5, 4};
    cube.addPolyhedron(faces);
    assertThat(mended(cube, 1, "1 hanging node").count(1)).isEqualTo(13);
  }

  private static MeshData centreMoved(double by) {
    return Sketches.moved(
        Sketches.grid(3, 2),
        p ->
            Arrays.equals(p, new double[] {0.5, 0.5, 0.5})
                ? Vectors.plus(p, new double[] {0, 0, by})
                : p);
  }

  @Test
  void reportsSlightlyWarpedFaces() {
    // Lifting one corner of a square by t moves each corner t/4 from the mean plane.
    double lift = 4 * 0.002 * Math.sqrt(0.5);
    Mesh mesh = mended(centreMoved(lift), 1, "accepted 4 warped faces; the largest warp is 0.002 ");
    assertThat(mesh.count(2)).isEqualTo(36);
    assertThat(MeshQuality.of(mesh).maxWarp()).isCloseTo(0.002, within(1e-6));
  }

  @Test
  void splitsWorseFacesAlikeInBothCells() {
    Mesh mesh = mended(centreMoved(0.15), 1, "split into triangles 4 warped faces");
    assertThat(mesh.count(2)).isEqualTo(40);
    assertThat(Sketches.boundaryMeasure(mesh)).isCloseTo(6, within(1e-14));
    assertThat(MeshQuality.of(mesh).maxWarp()).isLessThan(1e-15);
  }

  @Test
  void gluesFinerFacesToAWarpedOne() {
    MeshData tree = Sketches.tree(3, box -> box[0] + box[1] + box[2] == 0 && box[3] > 0.3);
    for (double bulge : new double[] {0.005, 0.15}) {
      MeshData data =
          Sketches.moved(
              tree,
              p -> {
                double hat =
                    Arrays.stream(p).map(x -> 1 - Math.abs(2 * x - 1)).reduce(1, (a, b) -> a * b);
                return new double[] {p[0], p[1], p[2] + bulge * hat};
              });
      assertThat(Sketches.boundaryMeasure(mended(data, 1, "3 coarse faces")))
          .isCloseTo(6, within(1e-13));
    }
  }
}
