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
          new OpenBoundary(
              Welding.collapseEdges(CellImport.read(data, notes), notes),
              digits,
              data.isConforming());
      if (!data.isConforming()) {
        open = joined(open, notes);
      }
      if (open.cells.dimension == 3) {
        open = after(open, WarpedFaces.split(open.topology, notes));
      }
      open = after(open, Orientation.repair(open.topology, notes));
      CellShapes.check(open.cells);
      Overlaps.check(open);
      if (open.cracks().doubtful >= 0) {
        notes.add(
            "kept open a notch at "
                + Places.vertex(open.cells, open.cracks().doubtful)
                + " that is as narrow as a file's round-off; if its faces are meant to be joined, give them the same vertices");
      }
      return open.topology;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(data.source() + ": " + e.getMessage(), e);
    }
  }

  private static OpenBoundary joined(OpenBoundary given, List<String> notes) {
    OpenBoundary open = after(given, Welding.mergeCoincident(given, notes));
    open = after(open, HangingNodes.splitEdges(open, notes));
    return open.cells.dimension == 3 ? after(open, HangingNodes.splitFaces(open, notes)) : open;
  }

  /** A step that repairs nothing returns the very same cells, and the tables stay valid. */
  private static OpenBoundary after(OpenBoundary before, Cells repaired) {
    return repaired == before.cells
        ? before
        : new OpenBoundary(repaired, before.digits, before.conforming);
  }
}
