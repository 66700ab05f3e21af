package org.c1vem.mesh.internal.io;

import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.mesh.MeshData;

/** VTK's XML format for unstructured grids. */
public final class VtuFormat extends BuiltInFormat {
  public VtuFormat() {
    super("vtu", "VTK XML unstructured grid", "vtu");
  }

  @Override
  public MeshData read(Path file) {
    return VtkPieces.read(file);
  }

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  @Override
  public void write(MeshData mesh, Path file) {
    VtuWriter.write(file, mesh, List.of(), List.of());
  }
}
