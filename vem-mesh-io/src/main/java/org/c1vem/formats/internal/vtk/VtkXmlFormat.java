package org.c1vem.formats.internal.vtk;

import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.NamedFormat;

/** VTK's XML formats, which one reader tells apart by their content. */
public abstract class VtkXmlFormat extends NamedFormat {
  VtkXmlFormat(int priority, String name, String description, String... extensions) {
    super(priority, name, description, extensions);
  }

  @Override
  public MeshData read(Path file) {
    return VtkPieces.read(file);
  }

  /** Unstructured grids. */
  public static final class Vtu extends VtkXmlFormat {
    public Vtu() {
      super(0, "vtu", "VTK XML unstructured grid", "vtu");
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

  /** Polygonal data. */
  public static final class Vtp extends VtkXmlFormat {
    public Vtp() {
      super(FALLBACK, "vtp", "VTK XML polygonal data", "vtp");
    }
  }

  /** The index of a mesh whose pieces are in files of their own. */
  public static final class Pvtu extends VtkXmlFormat {
    public Pvtu() {
      super(FALLBACK, "pvtu", "VTK XML in several files", "pvtu", "pvtp");
    }
  }
}
