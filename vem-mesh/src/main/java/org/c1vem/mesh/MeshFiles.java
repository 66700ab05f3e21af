package org.c1vem.mesh;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshFormat;
import org.c1vem.formats.internal.Formats;

/**
 * Reads and writes meshes in the {@link MeshFormat} that a file's extension selects, in any letter
 * case; where formats share it, the content decides. Of a mesh in several files, such as a {@code
 * .node} and {@code .ele} pair, any may be named. A file that cannot be used raises {@link
 * org.c1vem.api.InvalidInputException}.
 */
public final class MeshFiles {
  private MeshFiles() {}

  /** Reads, repairs and checks a mesh, with the formats on the class path. */
  public static Mesh read(Path file) {
    return read(file, MeshFiles.class.getClassLoader());
  }

  /** Reads, repairs and checks a mesh, with the formats that a class loader sees. */
  public static Mesh read(Path file, ClassLoader plugins) {
    return Mesh.ofFile(new Formats(plugins).read(file));
  }

  /** Writes a mesh: as {@code .vtu}, as {@code .off} in 2D, or as RF ({@code .ele}) in 3D. */
  public static void write(Mesh mesh, Path file) {
    write(mesh, file, MeshFiles.class.getClassLoader());
  }

  /** Writes a mesh, with the formats that a class loader sees. */
  public static void write(Mesh mesh, Path file, ClassLoader plugins) {
    MeshPiece whole = MeshPiece.of(mesh, IntStream.range(0, mesh.cellCount()).toArray());
    for (String label : statedLabels(mesh)) {
      for (int side : mesh.boundarySides(label)) {
        whole.data().addSide(label, mesh.incident(mesh.dimension() - 1, side, 0));
      }
    }
    for (String label : mesh.interiorLabels()) {
      for (int side : mesh.interiorSides(label)) {
        whole.data().addSide(label, mesh.incident(mesh.dimension() - 1, side, 0));
      }
    }
    new Formats(plugins).write(whole.data(), mesh.dimension(), file);
  }

  /**
   * Returns the boundary labels that a mesh has from its file or {@code MeshData}, and not from its
   * bounding box. They are passed to the format that writes it; of the built-in ones, only {@code
   * .vtu} keeps them.
   */
  public static List<String> statedLabels(Mesh mesh) {
    return mesh.labels().stated();
  }

  /** Starts a VTU file of a mesh with fields on its vertices and cells. */
  public static VtuOutput vtu(Mesh mesh) {
    return new VtuOutput(mesh);
  }
}
