package org.c1vem.mesh.internal.refinement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.c1vem.api.internal.machine.Memory;
import org.c1vem.mesh.internal.BoundaryShape;
import org.c1vem.mesh.internal.BoundaryShape.Kind;
import org.c1vem.mesh.internal.drafting.Draft;
import org.c1vem.mesh.internal.drafting.Loops;

/** Splits marked cells, and then those whose sides would get a second hanging node. */
public final class Refiner {
  private Refiner() {}

  /** Refines a mesh in place. Children take the place of their parent in the list of cells. */
  public static void refine(Draft mesh, BitSet marked, List<int[]> boundary, double curvedAngle) {
    requireRoom(mesh, marked);
    BoundaryShape shape = BoundaryShape.of(boundary, mesh::vertex, curvedAngle);
    Splitter splitter =
        Splitter.of(mesh, mesh.dimension == 2 ? BoundaryArcs.of(mesh, boundary, shape) : Map.of());
    int[][] cellsAt = cellsAtVertices(mesh);
    Map<Integer, List<int[][]>> children = new HashMap<>();
    Map<Integer, Set<Long>> wholeSides = new HashMap<>();
    BitSet chosen = (BitSet) marked.clone();
    Deque<Integer> waiting = new ArrayDeque<>(marked.stream().boxed().toList());
    while (!waiting.isEmpty()) {
      int next = waiting.remove();
      children.put(next, splitter.split(mesh.cells.get(next)));
      for (int v : splitter.splitEnds) {
        for (int c : v < cellsAt.length ? cellsAt[v] : new int[0]) {
          int[][] cell = mesh.cells.get(c);
          Supplier<Set<Long>> whole =
              () -> wholeSides.computeIfAbsent(c, unused -> splitter.wholeSides(cell));
          if (!chosen.get(c) && isCrowded(splitter, cell, v, whole)) {
            chosen.set(c);
            waiting.add(c);
          }
        }
      }
      splitter.splitEnds.clear();
    }
    if (mesh.dimension == 3) {
      boundary.forEach(face -> requireCurveUntouched(splitter, face, shape));
    }
    List<int[][]> parents = new ArrayList<>(mesh.cells);
    mesh.cells.clear();
    for (int c = 0; c < parents.size(); c++) {
      for (int[][] cell : children.getOrDefault(c, List.<int[][]>of(parents.get(c)))) {
        mesh.addCell(splitter.current(cell));
      }
    }
  }

  private static void requireCurveUntouched(Splitter splitter, int[] face, BoundaryShape shape) {
    for (int i = 0; i < face.length; i++) {
      int next = Loops.at(face, i + 1);
      List<Kind> ends = List.of(shape.kind(face[i]), shape.kind(next));
      if (ends.contains(Kind.CURVED)
          && !ends.contains(Kind.FLAT)
          && splitter.parts(face[i], next) > 1) {
        throw Splitter.refusal(
            splitter.mesh.vertex(face[i]),
            "the boundary is curved there, and in 3D new vertices would lie on its flat facets, whose"
                + " edges would then clamp the solution; use a finer mesh file, or a curved boundary"
                + " angle of 0 if the domain really is this polyhedron");
      }
    }
  }

  private static void requireRoom(Draft mesh, BitSet marked) {
    double bytes = 0;
    for (int c = 0; c < mesh.cells.size(); c++) {
      int corners = Arrays.stream(mesh.cells.get(c)).mapToInt(loop -> loop.length).sum();
      bytes += corners * (marked.get(c) ? 600.0 : 70.0);
    }
    Memory.require("refining " + marked.cardinality() + " cells", bytes, 0);
  }

  /** Returns whether a cell has, at a vertex, a part of a side that has been split again. */
  private static boolean isCrowded(
      Splitter splitter, int[][] cell, int vertex, Supplier<Set<Long>> wholeSides) {
    for (int[] loop : cell) {
      for (int i = 0; i < loop.length; i++) {
        int a = loop[i];
        int b = Loops.at(loop, i + 1);
        int parts = a == vertex || b == vertex ? splitter.parts(a, b) : 1;
        if (parts > 2 || (parts == 2 && !wholeSides.get().contains(Loops.edge(a, b)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static int[][] cellsAtVertices(Draft mesh) {
    int[][] cellsAt = new int[mesh.vertices.size()][0];
    for (int c = 0; c < mesh.cells.size(); c++) {
      for (int[] loop : mesh.cells.get(c)) {
        for (int v : loop) {
          if (cellsAt[v].length == 0 || Loops.at(cellsAt[v], -1) != c) {
            cellsAt[v] = Loops.append(cellsAt[v], c);
          }
        }
      }
    }
    return cellsAt;
  }
}
