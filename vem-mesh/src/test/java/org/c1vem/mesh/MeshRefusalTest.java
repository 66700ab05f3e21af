package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.junit.jupiter.api.Test;

class MeshRefusalTest {
  private static void refused(MeshData data, String... words) {
    assertThatThrownBy(() -> Mesh.of(data))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("sketch: ")
        .hasMessageContainingAll(words);
  }

  private static void refusedAnywhere(MeshData data, String... words) {
    Sketches.placements(data).forEach(placed -> refused(placed, words));
  }

  private static MeshData oneCell(MeshData vertices, int[]... faces) {
    MeshData data = Sketches.points(3);
    vertices.vertices().forEach(data::addVertex);
    data.addPolyhedron(faces);
    return data;
  }

  @Test
  void refusesListsThatAreNoMesh() {
    refused(Sketches.points(2, 0, 0), "empty");
    refused(Sketches.polygons(new double[] {0, 0, 1, Double.NaN, 0, 1}), "vertex 1", "not finite");
    refused(Sketches.polygons(new double[] {0, 0, 1e200, 0, 0, 1}), "vertex 1", "beyond");
    refused(Sketches.polygons(new double[0]), "cell 0", "empty list");
    refused(oneCell(Sketches.grid(2, 1), new int[] {0, 1, 2}), "2 coordinates instead of 3");
    for (int index : new int[] {-1, 4}) {
      MeshData data = Sketches.grid(2, 1);
      data.addPolygon(0, 1, index);
      refused(data, "cell 1", "vertex " + index, "out of range");
    }
    refused(
        Sketches.moved(Sketches.grid(2, 2), p -> new double[] {p[0], p[1], 0.001 * p[0] * p[1]}),
        "surface mesh");
  }

  @Test
  void refusesDegenerateCells() {
    refusedAnywhere(Sketches.polygons(new double[] {0, 0, 1, 1, 3, 3}), "cell 0", "degenerate");
    refusedAnywhere(Sketches.polygons(new double[] {0, 0, 1, 1}), "cell 0", "degenerate");
    MeshData flat = Sketches.points(3, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
    flat.addPolyhedron(
        new int[] {0, 1, 2}, new int[] {0, 2, 3}, new int[] {0, 1, 3}, new int[] {1, 2, 3});
    refusedAnywhere(flat, "cell 0", "no volume");
  }

  @Test
  void refusesSelfIntersectingPolygonsAndTheirPrisms() {
    double[] pentagon = Sketches.polar(5, i -> 1);
    double[] pentagram = new double[10];
    Arrays.setAll(pentagram, i -> pentagon[i / 2 * 2 % 5 * 2 + i % 2]);
    double[][] outlines = {
      {0, 0, 1, 1, 1, 0, 0, 1}, {0, 0, 3, 2, 3, 0, 0, 1}, pentagram, {0, 0, 2, 0, 2, 2, 1, 0, 0, 2}
    };
    for (double[] outline : outlines) {
      refusedAnywhere(Sketches.polygons(outline), "cell 0", "self-intersecting");
      refusedAnywhere(Sketches.extruded(Sketches.polygons(outline)), "cell 0");
    }
    MeshData twiceRound = Sketches.points(3, 0, 0, 1, 0, 0, -1);
    int[][] faces = new int[10][];
    for (int i = 0; i < 5; i++) {
      twiceRound.addVertex(pentagram[2 * i], pentagram[2 * i + 1], 0);
      faces[2 * i] = new int[] {0, 2 + i, 2 + (i + 1) % 5};
      faces[2 * i + 1] = new int[] {1, 2 + i, 2 + (i + 1) % 5};
    }
    refusedAnywhere(oneCell(twiceRound, faces), "self-intersecting");
  }

  @Test
  void refusesPolyhedraThatAreNotOneEmbeddedSurface() {
    MeshData cube = Sketches.grid(3, 1);
    refusedAnywhere(oneCell(cube, Arrays.copyOf(Sketches.BOX, 5)), "not closed");
    int[][] pierced = Arrays.copyOf(Sketches.BOX, 9);
    int apex = cube.addVertex(0.4, 0.5, -0.3);
    pierced[1] = new int[] {4, 5, apex};
    pierced[6] = new int[] {5, 7, apex};
    pierced[7] = new int[] {7, 6, apex};
    pierced[8] = new int[] {6, 4, apex};
    refusedAnywhere(oneCell(cube, pierced), "self-intersecting");
    refusedAnywhere(
        asOneCell(new double[] {0, 0, 0, 3, 3, 3}, new double[] {1, 1, 1, 2, 2, 2}), "cavity");
    refusedAnywhere(
        asOneCell(new double[] {0, 0, 0, 1, 1, 1}, new double[] {1, 1, 0, 2, 2, 1}),
        "not a manifold");
  }

  private static MeshData asOneCell(double[]... boxes) {
    MeshData data = Sketches.boxes(boxes);
    return oneCell(data, data.polyhedra().stream().flatMap(Stream::of).toArray(int[][]::new));
  }

  @Test
  void refusesDuplicatesAndSidesInThreeCells() {
    MeshData plane = Sketches.grid(2, 3);
    plane.addPolygon(plane.polygons().get(4));
    refusedAnywhere(plane, "cell 9", "duplicate of cell 4");
    refusedAnywhere(Sketches.extruded(plane), "cell 9", "duplicate of cell 4");
    MeshData book = Sketches.points(2, 0, 0, 1, 0, 0, 1, 0, -1, 0.7, 2);
    IntStream.range(2, 5).forEach(tip -> book.addPolygon(0, 1, tip));
    refusedAnywhere(book, "more than two cells");
  }

  @Test
  void refusesFoldsAndDoubleCoverings() {
    MeshData folded =
        Sketches.moved(Sketches.grid(2, 3), p -> new double[] {Math.abs(p[0] - 0.4), p[1]});
    refusedAnywhere(folded, "overlap");
    refusedAnywhere(Sketches.extruded(folded), "overlap");
    MeshData twiceRound = Sketches.points(2, 0, 0);
    for (int i = 0; i < 9; i++) {
      twiceRound.addVertex(Math.cos(4 * Math.PI * i / 9), Math.sin(4 * Math.PI * i / 9));
      twiceRound.addPolygon(0, 1 + i, 1 + (i + 1) % 9);
    }
    refusedAnywhere(twiceRound, "overlap");
    refusedAnywhere(Sketches.extruded(twiceRound), "overlap");
  }

  @Test
  void refusesCellsInsideOrThroughOthers() {
    refusedAnywhere(
        Sketches.boxes(new double[] {0, 0, 3, 3}, new double[] {1, 1, 2, 2}),
        "cells 0 and 1",
        "overlap");
    refusedAnywhere(
        Sketches.boxes(new double[] {1, 1, 1, 2, 2, 2}, new double[] {0, 0, 0, 3, 3, 3}),
        "overlap");
    refusedAnywhere(
        Sketches.boxes(new double[] {0, 0, 0, 5, 5, 5}, new double[] {-1, 1, 1, 9, 2, 2}),
        "overlap");
    refusedAnywhere(
        Sketches.polygons(new double[] {0, 0, 4, 0, 0, 4}, new double[] {0, 0, 2, 1, 1, 2}),
        "overlap");
  }

  @Test
  void refusesInterfacesThatCannotBeMatched() {
    refusedAnywhere(
        Sketches.boxes(new double[] {0, 0, 0, 3, 3, 1}, new double[] {1, 1, 1, 2, 2, 2}),
        "without matching");
    refusedAnywhere(
        Sketches.boxes(
            new double[] {0, 0, 0, 1, 2, 1},
            new double[] {1, 0, 0, 2, 2, 1},
            new double[] {0, 0, 1, 2, 1, 2},
            new double[] {0, 1, 1, 2, 2, 2}),
        "without matching");
    refusedAnywhere(
        Sketches.boxes(new double[] {0, 0, 1, 1}, new double[] {1 + 3e-6, 0, 2, 1}),
        "without matching");
  }

  /** Corners on a coarse lattice make every kind of touching likely. */
  @Property(tries = 400, seed = "3")
  void neverAcceptsBoxesThatOverlapOrTouchUnglued(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int d) {
    Random random = new Random(seed);
    double[][] boxes = new double[2][2 * d];
    double[] common = new double[d];
    for (int axis = 0; axis < d; axis++) {
      for (double[] box : boxes) {
        box[axis] = random.nextInt(3);
        box[d + axis] = box[axis] + 1 + random.nextInt(3);
      }
      common[axis] =
          Math.min(boxes[0][d + axis], boxes[1][d + axis])
              - Math.max(boxes[0][axis], boxes[1][axis]);
    }
    Arrays.sort(common);
    MeshData data = Sketches.placements(Sketches.boxes(boxes)).get(random.nextInt(5));
    Mesh mesh;
    try {
      mesh = Mesh.of(data);
    } catch (InvalidInputException e) {
      assertThat(common[0] > 0 || (d == 3 && common[0] == 0)).as(e.getMessage()).isTrue();
      return;
    }
    assertThat(common[0]).isNotPositive();
    assertThat(mesh.whyNotConvex().orElse("").contains("disconnected"))
        .isEqualTo(common[0] < 0 || common[1] == 0);
  }

  @Test
  void refusesSizesBeyondTheLimits() {
    refused(Sketches.polygons(Sketches.polar(100_000, i -> 1)), "100000 vertices", "limit is 2000");
    refused(Sketches.twistedPrism(1900, 0.01), "limit is 12000");
  }
}
