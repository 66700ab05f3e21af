package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatChoiceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rectangle-22.msh, a.mesh",
    "box.mesh, a.msh",
    "box-mfem.mesh, a.txt",
    "box.vtk, a.vtu"
  })
  void theContentOutranksTheExtension(String sample, String name) throws IOException {
    assertThat(MeshSamples.content(Files.copy(MeshSamples.path(sample), folder.resolve(name))))
        .isEqualTo(MeshSamples.content(MeshSamples.path(sample)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.xdmf | <?xml version="1.0"?>~<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" []>~<Xdmf> | XDMF | -i xdmf
          a.xml | <Xdmf Version="3.0"> | XDMF | -i xdmf
          a.xml | <?xml version="1.0"?>~<dolfin> | DOLFIN XML | -i dolfin-xml
          a.EXO | CDF | Exodus II | -i exodus
          a.inp | ** a plate~*Heading~ | Abaqus | -i abaqus
          a.vol | mesh3d~dimension~3 | Netgen | -i netgen
          a.mesh | 8~0 0 0~ | Netgen | Gmsh2 Format
          a.msh | (0 "a plate")~(2 3) | Fluent | -i ansys
          a.tess | ***tess~ **format | Neper | neper -M
          points | /* a banner */~FoamFile~{ | OpenFOAM | foamToVTK
          a.foam | '' | OpenFOAM | foamToVTK
          a b.ply | ply~format ascii 1.0 | PLY | a b.ply" mesh.vtu
          a.meshb | 1 | binary Medit | meshio convert
          """)
  void namesAForeignFormatAndItsConversion(String name, String text, String format, String remedy)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    assertThatThrownBy(() -> MeshFiles.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file + ": is ", format, remedy);
  }

  @Test
  void tellsFoldersByWhatTheyHold() throws IOException {
    assertThat(MeshFiles.read(MeshSamples.path("box-polydim")).cellCount()).isEqualTo(2);
    assertThatThrownBy(() -> MeshFiles.read(folder)).hasMessageContaining("is a folder");
    Files.createDirectories(folder.resolve("constant/polyMesh"));
    assertThatThrownBy(() -> MeshFiles.read(folder)).hasMessageContaining("OpenFOAM");
  }

  /** Reads any file of its extensions as an outline. */
  public static final class Rival implements MeshFormat {
    @Override
    public String name() {
      return "rival";
    }

    @Override
    public List<String> extensions() {
      return List.of("csv", "vtp", "meshb");
    }

    @Override
    public MeshData read(Path file) throws IOException {
      return new OutlineFormat().read(file);
    }
  }

  @Test
  void aPluginKeepsItsExtensions() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(MeshFormat.class.getName()), Rival.class.getName());
    try (URLClassLoader plugins =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (String extension : new Rival().extensions()) {
        Path file = Files.writeString(folder.resolve("a." + extension), "0 0\n3 0\n0 4\n");
        assertThat(MeshFiles.read(file, plugins).measure()).isEqualTo(6);
      }
    }
  }
}
