package org.c1vem.mesh.internal.topology;

import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.IntList;

/** The sides that only one cell lists, numbered from 0 in the order of their cells. */
public final class Boundary {
  public final Topology topology;
  private final int[] halves;
  private final int[] owners;

  public Boundary(Topology topology) {
    this.topology = topology;
    Rows sides = topology.cellSides;
    byte[] uses = new byte[topology.sideCount()];
    for (int half = 0; half < sides.itemCount(); half++) {
      uses[sides.item(half)] = (byte) Math.min(2, uses[sides.item(half)] + 1);
    }
    IntList single = new IntList();
    IntList cells = new IntList();
    for (int c = 0; c < sides.count(); c++) {
      for (int half = sides.start(c); half < sides.end(c); half++) {
        if (uses[sides.item(half)] == 1) {
          single.add(half);
          cells.add(c);
        }
      }
    }
    halves = single.toArray();
    owners = cells.toArray();
  }

  public int count() {
    return halves.length;
  }

  public int half(int side) {
    return halves[side];
  }

  public int cell(int side) {
    return owners[side];
  }

  /** Returns a side's vertices, in the order in which its cell goes round it. */
  public int[] vertices(int side) {
    return topology.cells.halfVertices(owners[side], halves[side]);
  }

  /** Returns the sides that meet at each ridge, which is a vertex in 2D and an edge in 3D. */
  public Rows sidesAtRidges() {
    int dimension = topology.cells.dimension;
    return Rows.of(count(), s -> dimension == 2 ? vertices(s) : topology.loopEdges.row(halves[s]))
        .transpose(topology.count(dimension - 2));
  }

  /** Groups the sides that are joined through ridges at which no third side arrives. */
  public DisjointSets components(Rows sidesAtRidges) {
    DisjointSets components = new DisjointSets(count());
    for (int ridge = 0; ridge < sidesAtRidges.count(); ridge++) {
      if (sidesAtRidges.length(ridge) == 2) {
        int at = sidesAtRidges.start(ridge);
        components.join(sidesAtRidges.item(at), sidesAtRidges.item(at + 1));
      }
    }
    return components;
  }
}
