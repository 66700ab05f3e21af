package org.c1vem.core.internal.numbering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;

/**
 * The global numbering. A node is a vertex, edge, face or cell that carries degrees of freedom;
 * nodes and their degrees of freedom are numbered by dimension, then as in the mesh.
 */
public final class Nodes {
  private final Mesh mesh;
  private final DofLayout layout;

  private final int[][] ofCell;

  private final int[] firstNode;
  private final int[] firstDof;

  public Nodes(Mesh mesh, DofLayout layout, int threads) {
    this.mesh = mesh;
    this.layout = layout;
    int d = mesh.dimension();
    firstNode = new int[d + 2];
    firstDof = new int[d + 2];
    for (int k = 0; k <= d; k++) {
      int entities = layout.count(k) == 0 ? 0 : mesh.count(k);
      long dofs = firstDof[k] + (long) entities * layout.count(k);
      if (dofs >= Integer.MAX_VALUE) {
        throw new InvalidInputException(
            mesh.name() + " has more than 2^31 degrees of freedom at this order");
      }
      firstNode[k + 1] = firstNode[k] + entities;
      firstDof[k + 1] = (int) dofs;
    }
    ofCell = new int[mesh.cellCount()][];
    Parallel.forEach(ofCell.length, threads, c -> ofCell[c] = collect(c));
  }

  private int[] collect(int cell) {
    int[] nodes = {};
    for (int k = 0; k <= mesh.dimension(); k++) {
      if (layout.count(k) > 0) {
        int[] entities = mesh.incident(mesh.dimension(), cell, k);
        int start = nodes.length;
        nodes = start == 0 ? entities : Arrays.copyOf(nodes, start + entities.length);
        for (int e = 0; e < entities.length; e++) {
          nodes[start + e] = node(k, entities[e]);
        }
      }
    }
    return nodes;
  }

  public Mesh mesh() {
    return mesh;
  }

  public DofLayout layout() {
    return layout;
  }

  /** Returns each cell's nodes, in the order of its degrees of freedom. */
  public int[][] ofCells() {
    return ofCell;
  }

  public int count() {
    return firstNode[firstNode.length - 1];
  }

  public int dofCount() {
    return firstDof[firstDof.length - 1];
  }

  public int node(int dimension, int entity) {
    return firstNode[dimension] + entity;
  }

  public int dimension(int node) {
    int k = 0;
    while (node >= firstNode[k + 1]) {
      k++;
    }
    return k;
  }

  public int entity(int node) {
    return node - firstNode[dimension(node)];
  }

  /** Returns the number of a node's degrees of freedom. */
  public int size(int node) {
    return layout.count(dimension(node));
  }

  public int firstDof(int node) {
    int k = dimension(node);
    return firstDof[k] + (node - firstNode[k]) * layout.count(k);
  }

  /** Returns the number of a cell's degrees of freedom. */
  public int cellSize(int cell) {
    if (firstNode[1] == count()) {
      return ofCell[cell].length * layout.count(0);
    }
    int size = 0;
    for (int node : ofCell[cell]) {
      size += size(node);
    }
    return size;
  }

  /** Returns the global indices of a cell's degrees of freedom. */
  public int[] cellDofs(int cell) {
    return Arrays.stream(ofCell[cell]).flatMap(this::dofs).toArray();
  }

  public IntStream dofs(int node) {
    return IntStream.range(firstDof(node), firstDof(node) + size(node));
  }

  /** Returns a cell's entries of a global vector. */
  public double[] gather(int cell, double[] dofs) {
    double[] local = new double[cellSize(cell)];
    int next = 0;
    for (int node : ofCell[cell]) {
      for (int i = 0, first = firstDof(node), size = size(node); i < size; i++) {
        local[next++] = dofs[first + i];
      }
    }
    return local;
  }

  /** Refuses a matrix that cannot fit, before anything large exists. An entry takes 12 bytes. */
  public void requireRoom(String job, int ownCells) {
    var squares = Spread.of(ofCell.length, 256).mapToDouble(c -> Math.pow(cellSize(c), 2));
    double entries = ownCells * squares.average().orElseThrow();
    // The share of the cells' entries that are distinct. With vertex unknowns alone it is 15/96 on
    // a grid of tetrahedra, and 7/18 on one of triangles.
    double overlap = layout.count(1) == 0 && mesh.dimension() == 3 ? 0.15 : 0.35;
    String where = job + " on " + mesh.name() + ", with " + dofCount() + " degrees of freedom,";
    double bytes = 12 * overlap * entries + 40.0 * dofCount();
    Memory.require(where, bytes, 0, InvalidInputException::new);
  }

  /** Returns the mean of a node's vertices. */
  public double[] position(int node) {
    int[] vertices = mesh.incident(dimension(node), entity(node), 0);
    return Vectors.mean(Loops.points(vertices, mesh::vertex));
  }

  /**
   * Returns the place, among a vertex's degrees of freedom, of a derivative; −1 if it is not one.
   */
  public int vertexDof(int... axes) {
    int place = 0;
    for (DofLayout.Group group : layout.groups(0)) {
      if (Arrays.equals(group.normals(), axes)) {
        return place;
      }
      place++;
    }
    return -1;
  }
}
