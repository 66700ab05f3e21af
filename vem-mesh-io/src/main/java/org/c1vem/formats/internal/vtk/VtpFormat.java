package org.c1vem.formats.internal.vtk;

import java.nio.file.Path;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.YieldingFormat;

/** VTK's XML format for polygonal data. */
public final class VtpFormat extends YieldingFormat {
  public VtpFormat() {
    super("vtp", "VTK XML polygonal data", "vtp");
  }

  @Override
  public MeshData read(Path file) {
    return VtkPieces.read(file);
  }
}
