package org.c1vem.mesh.internal.checks;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Topology;

/** Repairs listed cells step by step, and then checks that they are a mesh. */
public final class MeshBuilder {
  private MeshBuilder() {}

  /** Returns the mesh's tables, and adds a note for each kind of thing that was repaired. */
  public static Topology build(MeshData data, Rounding digits, List<String> notes) {
    try {
      OpenBoundary open =
          new OpenBoundary(Welding.collapseEdges(CellImport.read(data, notes), notes), digits);
      open = after(open, Welding.mergeCoincident(open, notes));
      open = after(open, HangingNodes.splitEdges(open, notes));
      if (open.cells.dimension == 3) {
        open = after(open, HangingNodes.splitFaces(open, notes));
        open = after(open, WarpedFaces.split(open.topology, notes));
      }
      open = after(open, Orientation.repair(open.topology, notes));
      CellShapes.check(open.cells);
      Overlaps.check(open);
      return open.topology;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(data.source() + ": " + e.getMessage(), e);
    }
  }

  /** A step that repairs nothing returns the very same cells, and the tables stay valid. */
  private static OpenBoundary after(OpenBoundary before, Cells repaired) {
    return repaired == before.cells ? before : new OpenBoundary(repaired, before.digits);
  }
}
