package org.c1vem.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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

class FormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "rectangle-22.msh, a.mesh",
    "box.mesh, a.msh",
    "box-mfem.mesh, a.txt",
    "box.vtk, a.vtu"
  })
  void theContentOutranksTheExtension(String sample, String name) throws IOException {
    Path copy = Files.copy(Reading.sample(sample), folder.resolve(name));
    assertThat(Reading.of(copy).content()).isEqualTo(Reading.of(Reading.sample(sample)).content());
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
    assertThatThrownBy(() -> Reading.of(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file + ": is ", format, remedy);
  }

  @Test
  void tellsFoldersByWhatTheyHold() throws IOException {
    assertThat(Reading.of(Reading.sample("box-polydim")).cellCount()).isEqualTo(2);
    assertThatThrownBy(() -> Reading.of(folder)).hasMessageContaining("is a folder");
    Files.createDirectories(folder.resolve("constant/polyMesh"));
    assertThatThrownBy(() -> Reading.of(folder)).hasMessageContaining("OpenFOAM");
  }

  /** Finds one triangle in any file of its extensions. */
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
    public MeshData read(Path file) {
      MeshData data = new MeshData(file.toString());
      data.addPolygon(data.addVertex(0, 0), data.addVertex(3, 0), data.addVertex(0, 4));
      return data;
    }
  }

  @Test
  void aPluginKeepsItsExtensions() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(MeshFormat.class.getName()), Rival.class.getName());
    try (URLClassLoader plugins =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (String extension : new Rival().extensions()) {
        Path file = Files.writeString(folder.resolve("a." + extension), "<Xdmf>");
        assertThat(new Reading(new Formats(plugins).read(file)).measure()).isEqualTo(6);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rectangle-22.msh, a.off",
    "rectangle.typ2, a.vtu",
    "box.ovm, a.ele",
    "box-41.msh, a.vtu"
  })
  void whatIsWrittenReadsBack(String sample, String name) {
    MeshData data = Reading.of(Reading.sample(sample)).data();
    new Formats(getClass().getClassLoader())
        .write(data, data.polyhedra().isEmpty() ? 2 : 3, folder.resolve(name));
    assertThat(Reading.of(folder.resolve(name)).measure()).isCloseTo(3, within(1e-14));
  }
}
