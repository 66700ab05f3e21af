package org.c1vem.generators.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A mesh under construction. A polygon is one counter-clockwise loop of vertices, and a polyhedron
 * has one outward loop for each face.
 */
public final class MutableMesh {
  public final int dimension;
  public final List<double[]> vertices = new ArrayList<>();
  public final List<int[][]> cells = new ArrayList<>();

  public MutableMesh(int dimension) {
    this.dimension = dimension;
  }

  public int addVertex(double... point) {
    vertices.add(point);
    return vertices.size() - 1;
  }

  public void addCell(int[]... loops) {
    cells.add(loops);
  }

  public MeshData toData(String name) {
    MeshData data = new MeshData(name);
    data.setConforming();
    vertices.forEach(data::addVertex);
    for (int[][] cell : cells) {
      if (dimension == 2) {
        data.addPolygon(cell[0]);
      } else {
        data.addPolyhedron(cell);
      }
    }
    return data;
  }

  /** Adds a triangle or tetrahedron whose corners come in any order. */
  public void addSimplex(int... v) {
    double[][] sides = new double[dimension][];
    Arrays.setAll(sides, i -> Vectors.minus(vertex(v[i + 1]), vertex(v[0])));
    boolean positive = Vectors.determinant(sides) > 0;
    int a = v[positive ? 0 : 1];
    int b = v[positive ? 1 : 0];
    if (dimension == 2) {
      addCell(new int[] {a, b, v[2]});
    } else {
      addCell(new int[][] {{a, v[2], b}, {a, b, v[3]}, {b, v[2], v[3]}, {v[2], a, v[3]}});
    }
  }

  public void dropUnusedVertices() {
    int[] number = new int[vertices.size()];
    Arrays.fill(number, -1);
    List<double[]> all = new ArrayList<>(vertices);
    vertices.clear();
    for (int[][] cell : cells) {
      for (int[] loop : cell) {
        for (int i = 0; i < loop.length; i++) {
          int v = loop[i];
          number[v] = number[v] < 0 ? addVertex(all.get(v)) : number[v];
          loop[i] = number[v];
        }
      }
    }
  }

  public double[] vertex(int v) {
    return vertices.get(v);
  }

  public double[][] points(int... indices) {
    return Loops.points(indices, this::vertex);
  }

  /** Returns for each vertex the cells that have it, in increasing order. */
  public int[][] cellsAtVertices() {
    int[][] cellsAt = new int[vertices.size()][0];
    for (int c = 0; c < cells.size(); c++) {
      for (int v : Loops.vertices(cells.get(c))) {
        cellsAt[v] = Loops.append(cellsAt[v], c);
      }
    }
    return cellsAt;
  }

  public double distance(int a, int b) {
    return Vectors.distance(vertex(a), vertex(b));
  }

  public Polytope polytope(int[][] cell) {
    if (dimension == 2) {
      return Polytope.polygon(points(cell[0]));
    }
    int[] used = Arrays.stream(cell).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    return Polytope.polyhedron(points(used), Loops.map(cell, v -> Arrays.binarySearch(used, v)));
  }

  public double shortestEdge(int[][] cell) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int[] loop : cell) {
      for (int i = 0; i < loop.length; i++) {
        shortest = Math.min(shortest, distance(loop[i], Loops.at(loop, i + 1)));
      }
    }
    return shortest;
  }

  public double shortestEdge() {
    return cells.stream().mapToDouble(this::shortestEdge).min().orElseThrow();
  }
}
