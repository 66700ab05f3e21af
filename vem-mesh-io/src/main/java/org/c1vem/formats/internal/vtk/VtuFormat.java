package org.c1vem.formats.internal.vtk;

import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.NamedFormat;

/** VTK's XML format for unstructured grids. */
public final class VtuFormat extends NamedFormat {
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
