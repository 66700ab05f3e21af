package org.c1vem.mesh.internal.construction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.internal.Memory;

/** Splits marked cells, and then those whose sides would get a second hanging node. */
public final class Refiner {
  private Refiner() {}

  /** Refines a mesh in place. Children take the place of their parent in the list of cells. */
  public static void refine(Draft mesh, BitSet marked, BoundaryArcs arcs) {
    requireRoom(mesh, marked);
    arcs.fit();
    Splitter splitter = Splitter.of(mesh, arcs.angles);
    int[][] cellsAt = cellsAtVertices(mesh);
    Map<Integer, List<int[][]>> children = new HashMap<>();
    BitSet chosen = (BitSet) marked.clone();
    Deque<Integer> waiting = new ArrayDeque<>(marked.stream().boxed().toList());
    while (!waiting.isEmpty()) {
      int next = waiting.remove();
      children.put(next, splitter.split(mesh.cells.get(next)));
      for (int v : splitter.splitEnds) {
        for (int c : v < cellsAt.length ? cellsAt[v] : new int[0]) {
          if (!chosen.get(c) && isCrowded(splitter, mesh.cells.get(c), v)) {
            chosen.set(c);
            waiting.add(c);
          }
        }
      }
      splitter.splitEnds.clear();
    }
    List<int[][]> parents = new ArrayList<>(mesh.cells);
    mesh.cells.clear();
    for (int c = 0; c < parents.size(); c++) {
      for (int[][] cell : children.getOrDefault(c, List.<int[][]>of(parents.get(c)))) {
        mesh.addCell(splitter.current(cell));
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
  private static boolean isCrowded(Splitter splitter, int[][] cell, int vertex) {
    for (int[] loop : cell) {
      for (int i = 0; i < loop.length; i++) {
        int a = loop[i];
        int b = Loops.at(loop, i + 1);
        int parts = a == vertex || b == vertex ? splitter.parts(a, b) : 1;
        if (parts > 2 || (parts == 2 && !splitter.isWholeSide(cell, a, b))) {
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
