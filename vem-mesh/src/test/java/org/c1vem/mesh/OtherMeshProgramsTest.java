package org.c1vem.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the readers and writers against Gmsh, VTK and meshio, where these are installed. */
class OtherMeshProgramsTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @Test
  void readsWhatGmshWrites() throws Exception {
    Path script =
        Files.copy(MeshSamples.RESOURCES.resolve("write_with_gmsh.geo"), folder.resolve("a.geo"));
    run(List.of("gmsh", script.toString(), "-", "-v", "1"));
    Files.delete(script);
    assertAllFillTheirDomain(38);
    assertThat(MeshFiles.read(folder.resolve("order2-0-22-1.msh")).notes())
        .noneMatch(note -> note.contains("higher-order nodes"))
        .anyMatch(note -> note.contains("3 repeats"))
        .noneMatch(note -> note.contains("unused"));
  }

  @Test
  void readsTheLabelsThatGmshWrites() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("a.geo"),
            """
            SetFactory("OpenCASCADE");
            Box(1) = {0, 0, 0, 1, 2, 3};
            Physical Surface("Hot #1", 7) = {1, 3};
            Physical Surface(8) = {5};
            Physical Volume("solid", 7) = {1};
            Mesh.MeshSizeMin = 2;
            Mesh 3;
            Save "linear.mesh";
            SetOrder 2;
            For binary In {0:1}
              Mesh.Binary = binary;
              Mesh.MshFileVersion = 2.2;
              Save Sprintf("old%g.msh", binary);
              Mesh.MshFileVersion = 4.1;
              Save Sprintf("new%g.msh", binary);
              Save Sprintf("cells%g.vtk", binary);
            EndFor
            """);
    run(List.of("gmsh", script.toString(), "-", "-v", "1"));
    for (String name : List.of("old0.msh", "old1.msh", "new0.msh", "new1.msh")) {
      assertThat(SideLabelsTest.stated(folder.resolve(name))).isEqualTo("Hot #1=9 7=9 8=2");
    }
    for (String name : List.of("cells0.vtk", "cells1.vtk")) {
      assertThat(SideLabelsTest.stated(folder.resolve(name))).isEqualTo("7=9 8=2");
    }
    assertThat(SideLabelsTest.stated(folder.resolve("linear.mesh"))).isEqualTo("1=6 3=3 5=2");
  }

  @Test
  void readsWhatVtkWrites() throws Exception {
    python("write_with_vtk.py", List.of(folder));
    for (String name : List.of("a.pvtp", "b.pvtu")) {
      Mesh joined = MeshFiles.read(folder.resolve("parallel").resolve(name));
      assertThat(joined.measure()).isCloseTo(MeshSamples.MEASURE, within(1e-9));
      assertThat(joined.notes())
          .anyMatch(note -> note.contains("ghost cells"))
          .noneMatch(note -> note.contains("merged"));
    }
    assertAllFillTheirDomain(80);
  }

  private void assertAllFillTheirDomain(int files) throws IOException {
    assertThat(MeshSamples.list(folder).stream().filter(Files::isRegularFile))
        .hasSize(files)
        .allSatisfy(
            file ->
                assertThat(MeshFiles.read(file).measure())
                    .isCloseTo(MeshSamples.MEASURE, within(1e-9)));
  }

  @Test
  void vtkReadsOurCellsAndFields() throws Exception {
    List<Mesh> meshes = new ArrayList<>(List.of(notched(2), notched(3), standardCells(), dented()));
    for (String name : List.of("rectangle.mesh", "box.mesh", "tetgen.1.ele")) {
      meshes.add(MeshFiles.read(MeshSamples.path(name)));
    }
    List<Path> files = new ArrayList<>();
    for (Mesh mesh : meshes) {
      files.addAll(writeWholeAndInPieces(mesh, "mesh" + files.size()));
    }
    List<String> lines = python("measure_with_vtk.py", files).lines().toList();
    assertThat(lines).hasSameSizeAs(files);
    for (int i = 0; i < files.size(); i++) {
      double[] found =
          Arrays.stream(lines.get(i).split(" ")).mapToDouble(Double::parseDouble).toArray();
      assertThat(found[0]).as("cells").isEqualTo(meshes.get(i / 2).cellCount());
      assertThat(found[1]).as("measure").isCloseTo(MeshSamples.MEASURE, within(1e-13));
      assertThat(found[2]).as("smallest signed measure").isPositive();
      assertThat(found[3]).as("wrong field values").isZero();
    }
  }

  @Test
  void meshioReadsOurCellsWithTheirOwnFields() throws Exception {
    Mesh voronoi = Meshes.generate("voronoi:30", Domain.cube(3), 1);
    List<Mesh> meshes = List.of(notched(2), standardCells(), dented(), notched(3), voronoi);
    List<Path> files = new ArrayList<>();
    for (Mesh mesh : meshes) {
      Path file = folder.resolve(files.size() + ".vtu");
      MeshFiles.vtu(mesh).cellArray("mean", 3, c -> meanOfVertices(mesh, c)).write(file);
      files.add(file);
    }
    assertThat(python("measure_with_meshio.py", files).lines())
        .containsExactly(
            "polygon+quad 2 0",
            "hexahedron+pyramid+tetra+wedge 5 0",
            "polyhedron 2 0",
            "polyhedron 2 0",
            "polyhedron 30 0");
  }

  @Test
  void cellsThatWereSortedForMeshioReadBackInTheirOwnOrder() {
    Path file = folder.resolve("a.vtu");
    for (Mesh mesh : List.of(notched(3), standardCells(), dented())) {
      MeshFiles.vtu(mesh).cellScalar("one", c -> 1).write(file);
      Mesh copy = MeshFiles.read(file);
      for (int c = 0; c < mesh.cellCount(); c++) {
        assertThat(copy.incident(3, c, 0)).containsExactlyInAnyOrder(mesh.incident(3, c, 0));
      }
    }
  }

  @Test
  void aGhostAmongSortedCellsIsTheOneThatWasMarked() {
    Mesh mesh = Meshes.generate("voronoi:30", Domain.cube(3), 1);
    int ghost = mesh.locate(1, 1, 1).orElseThrow();
    Path file = folder.resolve("a.vtu");
    MeshFiles.vtu(mesh).cellScalar("vtkGhostType", c -> c == ghost ? 1 : 0).write(file);
    assertThat(MeshFiles.read(file).measure())
        .isCloseTo(mesh.measure() - mesh.cell(ghost).measure(), within(1e-12));
  }

  private static double[] meanOfVertices(Mesh mesh, int cell) {
    return Vectors.mean(
        Arrays.stream(mesh.incident(mesh.dimension(), cell, 0))
            .mapToObj(v -> Arrays.copyOf(mesh.vertex(v), 3))
            .toArray(double[][]::new));
  }

  /** A unit cube, another in two wedges, and a pyramid and a tetrahedron of volume 1/2 on top. */
  private static Mesh standardCells() {
    MeshData data = new MeshData("standard");
    for (int v = 0; v < 12; v++) {
      data.addVertex(v % 3, v / 3 % 2, v / 6);
    }
    int peak = data.addVertex(0.5, 0.5, 2.5);
    int tip = data.addVertex(1.75, 0.25, 4);
    data.addPolyhedron(prism(6, 0, 1, 4, 3));
    data.addPolyhedron(prism(6, 1, 2, 5));
    data.addPolyhedron(prism(6, 1, 4, 5));
    data.addPolyhedron(
        new int[][] {{6, 7, peak}, {7, 10, peak}, {6, 7, 10, 9}, {10, 9, peak}, {9, 6, peak}});
    data.addPolyhedron(new int[][] {{7, 8, 11}, {7, 8, tip}, {8, 11, tip}, {11, 7, tip}});
    return Mesh.of(data);
  }

  /** Two cells with the faces of a hexahedron, of which one is not convex. */
  private static Mesh dented() {
    MeshData data = new MeshData("dented");
    for (int z = 0; z < 2; z++) {
      for (double[] x : new double[][] {{0, 0}, {2, 0}, {2, 1.5}, {0, 1.5}, {0.5, 0.5}}) {
        data.addVertex(x[0], x[1], z);
      }
    }
    data.addPolyhedron(prism(5, 0, 1, 4, 3));
    data.addPolyhedron(prism(5, 1, 2, 3, 4));
    return Mesh.of(data);
  }

  /** The vertex above each one of the ring has a number that is greater by the shift. */
  private static int[][] prism(int shift, int... ring) {
    int[] top = Arrays.stream(ring).map(v -> v + shift).toArray();
    List<int[]> faces = new ArrayList<>(List.of(ring, top));
    for (int k = 0; k < ring.length; k++) {
      int next = (k + 1) % ring.length;
      faces.add(new int[] {ring[k], ring[next], top[next], top[k]});
    }
    return faces.toArray(int[][]::new);
  }

  private List<Path> writeWholeAndInPieces(Mesh mesh, String name) {
    double[][] tensor =
        mesh.dimension() == 2
            ? new double[][] {{0, 1}, {10, 11}}
            : new double[][] {{0, 1, 2}, {10, 11, 12}, {20, 21, 22}};
    VtuOutput output =
        MeshFiles.vtu(mesh)
            .pointScalar("x/3 <&μ>", v -> mesh.vertex(v)[0] / 3)
            .pointVector("position", mesh::vertex)
            .cellScalar("measure", c -> mesh.cell(c).measure())
            .cellTensor("tensor", c -> tensor)
            .cellArray("pair", 2, c -> new double[] {7, 8});
    List<Path> pieces = new ArrayList<>();
    for (int part = 0; part < 3; part++) {
      int parity = part; // The third piece is empty.
      pieces.add(folder.resolve("pieces").resolve(name + "-" + part + ".vtu"));
      output.writePiece(
          pieces.get(part),
          IntStream.range(0, mesh.cellCount()).filter(c -> c % 2 == parity).toArray());
    }
    output.writeIndex(folder.resolve(name + ".pvtu"), pieces);
    output.write(folder.resolve(name + ".vtu"));
    return List.of(folder.resolve(name + ".vtu"), folder.resolve(name + ".pvtu"));
  }

  /** A U, which is not star-shaped, and its filling; clockwise, or as prisms with mixed faces. */
  private static Mesh notched(int dimension) {
    double[][] plan = {
      {0, 0}, {0, 1.5}, {0.5, 1.5}, {0.5, 0.5}, {1.5, 0.5}, {1.5, 1.5}, {2, 1.5}, {2, 0}
    };
    MeshData data = new MeshData("notched");
    for (int z = 0; z < dimension - 1; z++) {
      for (double[] x : plan) {
        data.addVertex(x[0], x[1], z);
      }
    }
    for (int[] ring : new int[][] {{0, 1, 2, 3, 4, 5, 6, 7}, {3, 2, 5, 4}}) {
      if (dimension == 2) {
        data.addPolygon(ring);
      } else {
        data.addPolyhedron(prism(plan.length, ring));
      }
    }
    return Mesh.of(data);
  }

  private static String python(String script, List<Path> arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of(PYTHON, MeshSamples.RESOURCES.resolve(script).toString()));
    arguments.forEach(path -> command.add(path.toString()));
    return run(command);
  }

  static String run(List<String> command) throws Exception {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      return abort(command.get(0) + " is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assumeFalse(output.contains("No module named 'vtkmodules'"), "python3-vtk9 is not installed");
    assumeFalse(output.contains("No module named 'meshio'"), "python3-meshio is not installed");
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
