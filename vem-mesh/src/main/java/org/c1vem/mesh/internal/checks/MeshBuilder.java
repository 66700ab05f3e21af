package org.c1vem.mesh.internal.checks;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Topology;

/** Mends listed cells step by step, and then checks that they are a mesh. */
public final class MeshBuilder {
  private MeshBuilder() {}

  /** Returns the mesh's tables, and adds a note for each kind of thing that was mended. */
  public static Topology build(MeshData data, Rounding digits, List<String> notes) {
    try {
      OpenBoundary seams =
          new OpenBoundary(Welding.collapseEdges(CellImport.read(data, notes), notes), digits);
      seams = after(seams, Welding.mergeCoincident(seams, notes));
      seams = after(seams, HangingNodes.splitEdges(seams, notes));
      if (seams.cells.dimension == 3) {
        seams = after(seams, HangingNodes.splitFaces(seams, notes));
        seams = after(seams, WarpedFaces.split(seams.topology, notes));
      }
      seams = after(seams, Orientation.mend(seams.topology, notes));
      CellShapes.check(seams.cells);
      Overlaps.check(seams);
      return seams.topology;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(data.source() + ": " + e.getMessage(), e);
    }
  }

  /** A step that mends nothing returns the very same cells, and the tables stay valid. */
  private static OpenBoundary after(OpenBoundary before, Cells mended) {
    return mended == before.cells ? before : new OpenBoundary(mended, before.digits);
  }
}
