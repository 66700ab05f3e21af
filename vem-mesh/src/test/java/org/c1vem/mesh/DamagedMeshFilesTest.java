package org.c1vem.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedMeshFilesTest {
  private static final int MUTATIONS = Integer.getInteger("vem.mutations", 60);
  private static final List<String> INSERTS =
      List.of(
          "0",
          "1",
          "9",
          "-1",
          " ",
          "\n",
          "#",
          ",",
          ".",
          "=",
          "<",
          "nan",
          "1e999",
          "1e300",
          "2147483647",
          "499999999",
          "99999999999999999999",
          "\0\0\0\0",
          "\u00ff\u00ff\u00ff\u007f");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.c1vem.mesh.MeshSamples#all")
  void aCutFileIsRefusedOrUnchanged(String name) throws IOException {
    Path file = MeshSamples.copy(name, folder);
    String whole = MeshSamples.content(file);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (long length = channel.size() - 1;
          length >= 0;
          length -= name.matches(".*(vt[up]|(struct|toolbox).mat)") ? 7 : 1) {
        channel.truncate(length);
        try {
          // OBJ has no counts, so a cut at a line end leaves a valid file. Others must be told.
          if (!MeshSamples.content(file).equals(whole)) {
            assertThat(name).as("cut to %d bytes", length).endsWith(".obj");
            assertThat(Files.readString(file).endsWith("\n") || hasNotes(file)).isTrue();
          }
        } catch (InvalidInputException e) {
          assertThat(e.getMessage()).startsWith(folder.toString());
        }
      }
    }
  }

  private static boolean hasNotes(Path file) {
    return !MeshSamples.FORMATS.read(file).notes().isEmpty();
  }

  @ParameterizedTest
  @MethodSource("org.c1vem.mesh.MeshSamples#all")
  void aMutatedFileIsReadOrRefusedByName(String name) throws IOException {
    Path file = MeshSamples.copy(name, folder);
    String original = Files.readString(file, ISO_8859_1);
    Random random = new Random(name.hashCode());
    for (int trial = 0; trial < MUTATIONS; trial++) {
      StringBuilder text = new StringBuilder(original);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        mutate(text, random);
      }
      Files.delete(file);
      Files.writeString(file, text, ISO_8859_1);
      Throwable thrown = catchThrowable(() -> Mesh.of(MeshSamples.FORMATS.read(file)));
      if (thrown != null) {
        assertThat(thrown)
            .as("trial %d", trial)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining(folder.toString());
        assertThat(thrown.getCause() instanceof Error).as("trial %d: %s", trial, thrown).isFalse();
      }
    }
  }

  private static void mutate(StringBuilder text, Random random) {
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + 1 + random.nextInt(12));
    String insert = INSERTS.get(random.nextInt(INSERTS.size()));
    switch (random.nextInt(6)) {
      case 0 -> text.setCharAt(at, (char) random.nextInt(256));
      case 1 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
      case 2 -> text.delete(at, end);
      case 3 -> text.insert(at, text.substring(at, end));
      case 4 -> text.insert(at, insert);
      default -> text.replace(at, at + insert.length(), insert);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rectangle.off | 0.5 0 0 | 0,5 0 0 | line 5: '0,5' has a comma
          rectangle.obj | v 0.5 | v 0,5 | line 4: '0,5' has a comma
          rectangle.typ2 | 0.5 0 | 0,5 0 | line 4: '0,5' has a comma
          rectangle-pieces.vtu | 0.5 0 0 | 0,5 0 0 | line 8: '0,5' has a comma
          rectangle.off | 0.5 0 0 | NaN 0 0 | line 5: expected a coordinate, found 'NaN'
          rectangle.off | 0.5 0 0 | 0.5 0 | line 5: this vertex has 2 numbers
          rectangle.off | 12 6 0 | 12 5 0 | line 21: '4' follows the last record
          rectangle.off | 12 6 0 | 1.000 6 0 | line 3: expected the number of vertices
          rectangle.off | 12 6 0 | 400000000 6 0 | is the file truncated?
          rectangle.off | 12 6 0 | 4000000000 6 0 | the limit is 0 to 500000000
          rectangle.off | 4 1 2 6 5 | 4 1 2 6 12 | line 17: a vertex index is 12, outside the range 0 to 11
          rectangle.obj | l 1 2 | surf 0 1 0 1 1 2 | found 'surf'
          rectangle.node | 12 2 1 1 | 12 2 0 1 | line 2: the line has more numbers
          rectangle.ele | 1 1 2 6 | 1 0 2 6 | line 2: a cell uses node 0, which is not defined
          box.ovm | 4 0 2 4 6 | 4 0 4 2 6 | half-edge 4 does not start where 0 ends
          box.mesh | Prisms | Polyhedra | line 16: expected a supported Medit keyword, found 'Polyhedra'
          box-41.msh | 3 1 5 2 | 3 1 140 2 | element type 140 is not supported
          box-41.msh | 2 3 1 3 | 2 4 1 3 | the blocks hold 3 elements, not 4
          box-41.msh | 4.1 0 8 | 4 0 8 | line 2: Gmsh format 4.0 is not supported
          rectangle-22.msh | 4 0.5 0 0 | 1 0.5 0 0 | node 1 is defined twice
          box-41-big-endian.msh | $EndNodes | $EndNode | byte 416: expected '$EndNodes'
          box.vtk | UNSTRUCTURED_GRID | STRUCTURED_GRID | expected UNSTRUCTURED_GRID or POLYDATA
          box-shared-faces.vtu | 12 42 | 41 42 | cell 0: cell type 41 is not supported
          box-shared-faces.vtu | 12 42 | 10 42 | cell 0: a cell of type 10 cannot have 8 points
          box-shared-faces.vtu | Points="12" | Points="13" | the array has 36 values, not 39
          box-raw-zlib.vtu | ZLib | LZ4 | vtkLZ4DataCompressor is not supported
          rectangle-freefem.msh | 12 12 10 | 13 12 10 | line 14: the line goes on after its label
          rectangle-freefem.msh | 0.5 0 0 | 0,5 0 0 | line 3: '0,5' has a comma
          rectangle-mfem.mesh | MFEM mesh v1.3 | MFEM NURBS mesh v1.0 | NURBS and INLINE meshes are not read
          rectangle-mfem.mesh | 1 3 0 1 5 4 | 1 3 0 1 5 12 | there are 12 vertices, but an element has the index 12
          rectangle-mfem.mesh | 1 3 0 1 5 4 | 1 4 0 1 5 4 | expected a geometry type of dimension 2
          rectangle-mfem.mesh | mfem_mesh_end | mfem_serial_mesh_end | part of a parallel mesh
          rectangle-mfem-curved.mesh | H1_2D_P2 | L2_T1_2D_P2 | periodic and discontinuous ones are not read
          rectangle-mfem-curved.mesh | H1_2D_P2 | H1_2D_P1 | follows the last record
          rectangle-polydim/Cell0Ds.csv | ;0.5; | ;0,5; | line 3: '0,5' has a comma
          rectangle-polydim/Cell0Ds.csv | X;Y;Z | Y;X;Z | line 1: the header is not Id;Marker;Active;X;Y;Z
          rectangle-polydim/Cell2Ds.csv | 5;0;1;4; | 5;0;0;4; | is in no cell
          rectangle-parallel/index.pvtu | piece-1 | piece-2 | the piece 'piece-2.vtu' is missing
          rectangle-parallel/index.pvtu | piece-1 | piece-0 | is listed twice
          rectangle-parallel/index.pvtu | piece-1.vtu | index.pvtu | expected one <UnstructuredGrid>
          rectangle.vtp | Polys="3" | Polys="4" | the array has 3 values, not 4
          rectangle.mat | Node | Knot | the file has [Element, title, Knot]
          """)
  void namesThePlaceAndTheCause(String name, String from, String to, String message)
      throws IOException {
    Path file = MeshSamples.copy(name, folder);
    Files.writeString(file, Files.readString(file, ISO_8859_1).replace(from, to), ISO_8859_1);
    assertRefused(file, message);
  }

  @Test
  void doesNotResolveEntities() throws IOException {
    Path types = Files.writeString(folder.resolve("types.txt"), "12 42");
    Path file = MeshSamples.copy("box-shared-faces.vtu", folder);
    String text = Files.readString(file).replace("12 42", "&t;");
    assertRefused(Files.writeString(file, text), "the XML is damaged");
    String doctype = "<!DOCTYPE VTKFile [<!ENTITY t SYSTEM '" + types.toUri() + "'>]><VTKFile";
    assertRefused(Files.writeString(file, text.replace("<VTKFile", doctype)), "not resolved");
  }

  @Test
  void limitsNesting() throws IOException {
    assertRefused(Files.writeString(folder.resolve("a.vtu"), "<a>".repeat(10_000)), "limit of 32");
    Array nested = Mat5.newScalar(1);
    for (int depth = 0; depth < 40; depth++) {
      nested = Mat5.newCell(1, 1).set(0, nested);
    }
    Path file = folder.resolve("a.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("node", Mat5.newMatrix(3, 2)).addArray("elem", nested),
        file.toFile());
    assertRefused(file, "limit of 32");
    for (int depth = 0; depth < 40; depth++) {
      nested = Mat5.newStruct().set("inner", nested);
    }
    Mat5.writeToFile(Mat5.newMatFile().addArray("mesh", nested), file.toFile());
    assertRefused(file, "limit of 32");
  }

  @Test
  void limitsTheDecompressedSize() throws IOException {
    byte[] array =
        ByteBuffer.allocate(24).putInt(1).putInt(2_000_000_000).putInt(0).putInt(8).array();
    String xml =
        """
        <VTKFile byte_order='BigEndian' compressor='vtkZLibDataCompressor'><UnstructuredGrid>
        <Piece NumberOfPoints='3' NumberOfCells='1'><Cells>
        <DataArray type='UInt8' Name='types' format='binary'>%s</DataArray>
        </Cells></Piece></UnstructuredGrid></VTKFile>
        """
            .formatted(Base64.getEncoder().encodeToString(array));
    assertRefused(
        Files.writeString(folder.resolve("a.vtu"), xml),
        "8 compressed bytes claim to hold 2000000000");
  }

  private static void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> MeshFiles.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }
}
