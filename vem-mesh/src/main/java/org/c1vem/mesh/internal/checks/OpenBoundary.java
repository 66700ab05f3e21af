package org.c1vem.mesh.internal.checks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Vectors;

/**
 * The free sides, which only one cell lists, and the edges at which a polyhedron is open. Only here
 * can anything need repair, so only these are searched.
 */
final class OpenBoundary {
  final Cells cells;
  final Topology topology;
  final Boundary boundary;
  final BitSet edges = new BitSet();
  final int[] vertices;

  /** The boundary's sides. */
  final Facet[] facets;

  final double domainSize;
  final Rounding digits;
  final boolean conforming;
  private final Supplier<Cracks> cracks;
  private final double[] localSizes;
  private final Limits limits;
  private final BoxTree vertexTree;
  private final BoxTree facetTree;

  OpenBoundary(Cells cells, Rounding digits, boolean conforming) {
    this.conforming = conforming;
    this.digits = digits;
    this.cells = cells;
    Limits.checkCellSizes(cells);
    topology = new Topology(cells);
    boundary = new Boundary(topology);
    domainSize = cells.size();
    facets = Facet.allOf(boundary);
    if (cells.dimension == 3) {
      markOpenEdges();
    }
    for (int side = 0; side < facets.length; side++) {
      int half = boundary.half(side);
      Rows loopEdges = topology.loopEdges;
      for (int edge :
          cells.dimension == 2 ? new int[] {loopEdges.item(half)} : loopEdges.row(half)) {
        edges.set(edge);
      }
    }
    facetTree = new BoxTree(3, Arrays.stream(facets).map(Facet::box));
    BitSet ends = new BitSet();
    for (int edge = edges.nextSetBit(0); edge >= 0; edge = edges.nextSetBit(edge + 1)) {
      ends.set(topology.edgeEnd(edge, 0));
      ends.set(topology.edgeEnd(edge, 1));
    }
    vertices = ends.stream().toArray();
    vertexTree = new BoxTree(3, ends.stream().mapToObj(v -> BoxTree.boxOf(cells.pointInSpace(v))));
    localSizes = localSizes(cells, ends);
    limits = new Limits(facets.length);
    cracks = new Lazy<>(() -> new Cracks(this, conforming));
  }

  Cracks cracks() {
    return cracks.get();
  }

  /** Returns how far a file's round-off may have moved the least free of some boundary vertices. */
  double tolerance(int... some) {
    return tolerance(isOnCrack(some) ? 0 : Tolerances.FILE * domainSize, Tolerances.LOCAL, some);
  }

  /** Returns how far from a side a vertex may hang on it, which few digits widen. */
  double reach(int... some) {
    return isOnCrack(some) ? tolerance(some) : fileReach(some);
  }

  /** Returns that reach, were the vertices on no crack. */
  double fileReach(int... some) {
    return Math.max(
        tolerance(Tolerances.FILE * domainSize, Tolerances.LOCAL, some),
        tolerance(2 * digits.shift(cells.dimension), Tolerances.ROUNDED, some));
  }

  /** The two faces of a crack are apart as far as doubles can tell. */
  private boolean isOnCrack(int[] some) {
    return Arrays.stream(some).allMatch(cracks().vertices::get);
  }

  private double tolerance(double most, double share, int[] some) {
    double size = Double.POSITIVE_INFINITY;
    for (int vertex : some) {
      size = Math.min(size, localSizes[vertex]);
    }
    return Math.min(most, share * size) + Tolerances.roundOff(cells, some[0]);
  }

  /** Returns the vertices that are near a box at a vertex. */
  int[] verticesNear(double[] box, double margin, int vertex) {
    int[] found = vertexTree.find(box, margin);
    limits.spend(found.length, cells, vertex);
    return Loops.map(found, i -> vertices[i]);
  }

  /** Returns the boundary's sides whose boxes are near that of one, which is among them. */
  int[] sidesNear(int side, double margin) {
    int[] found = facetTree.find(facets[side].box(), margin);
    long pairs = 0;
    for (int other : found) {
      // Comparing two faces compares all their edges; two quadrilaterals count as one pair.
      int edgePairs = facets[side].vertices.length * facets[other].vertices.length;
      pairs += boundary.cell(other) == boundary.cell(side) ? 0 : Math.max(1, edgePairs / 16);
    }
    limits.spend(pairs, cells, facets[side].vertices[0]);
    return found;
  }

  private void markOpenEdges() {
    Rows loopEdges = topology.loopEdges;
    boolean[] isOdd = new boolean[topology.count(1)];
    for (int c = 0; c < cells.count(); c++) {
      int end = cells.firstPosition(c + 1);
      for (int p = cells.firstPosition(c); p < end; p++) {
        isOdd[loopEdges.item(p)] ^= true;
      }
      for (int p = cells.firstPosition(c); p < end; p++) {
        if (isOdd[loopEdges.item(p)]) {
          isOdd[loopEdges.item(p)] = false;
          edges.set(loopEdges.item(p));
        }
      }
    }
  }

  /** Returns, for the wanted vertices, the shortest edge or narrowest loop that has them. */
  private static double[] localSizes(Cells cells, BitSet wanted) {
    double[] sizes = new double[cells.vertexCount()];
    Arrays.fill(sizes, Double.POSITIVE_INFINITY);
    for (int loop = 0; loop < cells.loops.count(); loop++) {
      boolean isWanted = false;
      for (int p = cells.loops.start(loop); p < cells.loops.end(loop); p++) {
        isWanted |= wanted.get(cells.loops.item(p));
      }
      if (isWanted) {
        Facet facet = new Facet(cells, cells.loops.row(loop));
        double width = facet.width();
        for (int i = 0; i < facet.vertices.length; i++) {
          double size = Math.min(width, Vectors.distance(facet.point(i), facet.point(i + 1)));
          sizes[facet.vertex(i)] = Math.min(sizes[facet.vertex(i)], size);
          sizes[facet.vertex(i + 1)] = Math.min(sizes[facet.vertex(i + 1)], size);
        }
      }
    }
    return sizes;
  }
}
