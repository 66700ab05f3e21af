package org.c1vem.generators.internal.refinement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;

/** Tells which cells a vertex is in, and in which of them it is no corner. */
final class HangingNodes {
  private final Splitter unsplit;
  private final List<int[][]> cells;
  private final int[][] cellsAt;
  private final Map<Integer, Set<Integer>> byCell = new HashMap<>();

  /** Takes the cells as they are now. */
  HangingNodes(MutableMesh mesh) {
    unsplit = Splitter.of(mesh, Map.of());
    cells = List.copyOf(mesh.cells);
    cellsAt = mesh.cellsAtVertices();
  }

  int[] cellsAt(int vertex) {
    return vertex < cellsAt.length ? cellsAt[vertex] : new int[0];
  }

  /** Returns the polyhedra that have a vertex inside a straight edge or a flat side. */
  int[] coarserCells(int vertex) {
    return unsplit.mesh.dimension == 2
        ? new int[0]
        : Arrays.stream(cellsAt(vertex))
            .filter(c -> byCell.computeIfAbsent(c, this::find).contains(vertex))
            .toArray();
  }

  /** Returns whether a face has more than three corners, so that moving one could warp it. */
  boolean canWarp(int[] face) {
    return face.length > 3
        && FlatSide.of(unsplit, List.of(face), unsplit.straightAngle(face)).corners().length > 3;
  }

  private Set<Integer> find(int c) {
    int[][] cell = cells.get(c);
    Set<Integer> hanging = new HashSet<>();
    for (FlatSide side : FlatSide.all(unsplit, Arrays.asList(cell), unsplit.straightAngle(cell))) {
      side.faces().stream()
          .flatMapToInt(Arrays::stream)
          .filter(v -> !Loops.contains(side.corners(), v))
          .forEach(hanging::add);
    }
    return hanging;
  }
}
