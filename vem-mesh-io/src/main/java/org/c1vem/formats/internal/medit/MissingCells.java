package org.c1vem.formats.internal.medit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Finds, by the sides and vertices that remain, that cells are missing from a Medit file. */
final class MissingCells {
  private static final String CAUSE =
      "Gmsh leaves out prisms, pyramids and regions in no physical group, so check the domain, and prefer .msh";

  private final List<List<int[]>> byDimension =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final BitSet inElements = new BitSet();
  private final BitSet inCells = new BitSet();

  void add(Shape shape, int[] nodes) {
    byDimension
        .get(shape.dimension)
        .add(nodes.length == shape.corners ? nodes : Arrays.copyOf(nodes, shape.corners));
    for (int node : nodes) {
      inElements.set(node);
      inCells.set(node, inCells.get(node) || shape.dimension > 1);
    }
  }

  /** Returns whether each vertex is a node of a polygon or a solid. */
  boolean usesAll(int vertexCount) {
    return inCells.cardinality() == vertexCount;
  }

  /** Adds a note, or refuses a solid's bare surface. */
  void report(CellCollector cells) {
    if (cells.isSurface()) {
      throw new InvalidInputException(
          cells.data.source()
              + ": this is a surface mesh, with faces in space and no solid cells; "
              + CAUSE);
    }
    int dimension = cells.sideDimension() + 1;
    List<int[]> sides = byDimension.get(dimension - 1);
    List<int[]> orphans = inNoCell(sides, byDimension.get(dimension));
    int unused = cells.vertexCount() - inElements.cardinality();
    String start = "cells seem to be missing: ";
    if (!orphans.isEmpty() && (dimension == 3 || encloseSomething(orphans))) {
      double[][] corners = Loops.points(orphans.get(0), cells.data.vertices()::get);
      double[] place = Arrays.copyOf(Vectors.mean(corners), dimension);
      String sign = "no cell has %s of the listed boundary %s, such as that at %s. ";
      String kind = dimension == 3 ? "faces" : "edges";
      cells.data.addNote(start + Messages.format(sign, orphans.size(), kind, place) + CAUSE);
    } else if (dimension == 3 && unused >= (sides.isEmpty() ? 1 : cells.vertexCount() / 10 + 4)) {
      // With no physical groups Gmsh saves all faces, and also a few points such as centres.
      cells.data.addNote(start + "no element has " + unused + " of the vertices. " + CAUSE);
    }
  }

  /** Returns the sides whose corners are not all in one cell. */
  private static List<int[]> inNoCell(List<int[]> sides, List<int[]> cells) {
    Map<Integer, List<int[]>> starting = new HashMap<>();
    sides.forEach(side -> starting.computeIfAbsent(side[0], v -> new ArrayList<>()).add(side));
    for (int[] cell : cells) {
      for (int vertex : cell) {
        List<int[]> open = starting.get(vertex);
        if (open != null) {
          open.removeIf(side -> Loops.containsAll(cell, side));
        }
      }
    }
    return starting.values().stream().flatMap(List::stream).toList();
  }

  /** A line that only served to construct the model has a loose end, or is a single chord. */
  private boolean encloseSomething(List<int[]> edges) {
    int[] ends = edges.stream().flatMapToInt(Arrays::stream).filter(v -> !inCells.get(v)).toArray();
    return ends.length > 0 && ends.length >= 2 * Arrays.stream(ends).distinct().count();
  }
}
