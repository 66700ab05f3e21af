package org.c1vem.formats.internal.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.Loops;

/**
 * The order of the cells in a VTU file with cell fields. meshio groups general polyhedra by their
 * number of vertices, and matches the fields to the groups only if those numbers ascend.
 */
public final class CellOrder {
  /** The cell array with each cell's index in the mesh, where the file has another order. */
  public static final String ARRAY = "vem:cell";

  private CellOrder() {}

  /** Returns the cells in the order in which to write them. */
  public static int[] forFields(MeshData mesh) {
    List<int[][]> cells = mesh.polyhedra();
    List<double[]> vertices = mesh.vertices();
    if (cells.stream().allMatch(faces -> StandardCell.of(faces, vertices).isPresent())) {
      return IntStream.range(0, cells.size() + mesh.polygons().size()).toArray();
    }
    int[] sizes = cells.stream().mapToInt(faces -> Loops.vertices(faces).length).toArray();
    return Loops.sortedBy(IntStream.range(0, sizes.length), c -> sizes[c]);
  }

  /** Returns a piece's cells in the mesh's order, to which data given cell by cell refer. */
  static int[] restored(VtkPiece piece, double[] types) {
    if (Arrays.stream(types).allMatch(type -> type == VtkCells.POLYHEDRON)) {
      double[] indices = piece.cellArray(ARRAY, types.length).orElse(null);
      if (indices != null) {
        return Loops.sortedBy(IntStream.range(0, types.length), c -> indices[c]);
      }
    }
    return IntStream.range(0, types.length).toArray();
  }
}
