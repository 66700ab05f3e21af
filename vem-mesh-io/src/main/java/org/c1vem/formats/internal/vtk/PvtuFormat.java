package org.c1vem.formats.internal.vtk;

import java.nio.file.Path;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.YieldingFormat;

/** VTK's XML index of a mesh whose pieces are in files of their own. */
public final class PvtuFormat extends YieldingFormat {
  public PvtuFormat() {
    super("pvtu", "VTK XML in several files", "pvtu", "pvtp");
  }

  @Override
  public MeshData read(Path file) {
    return VtkPieces.read(file);
  }
}
