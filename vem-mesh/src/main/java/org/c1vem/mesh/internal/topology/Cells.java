package org.c1vem.mesh.internal.topology;

import org.c1vem.api.geometry.Polytope;

/**
 * Vertices, and cells as loops of them: one loop for a polygon, and one for each face of a
 * polyhedron. A face between two cells is therefore two loops.
 */
public final class Cells {
  public final int dimension;
  public final Rows loops;
  private final double[] coordinates;
  private final int[] firstLoops;

  /** {@code firstLoops} has one entry more than there are polyhedra, and is unused for polygons. */
  public Cells(int dimension, double[] coordinates, Rows loops, int[] firstLoops) {
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.loops = loops;
    this.firstLoops = firstLoops;
  }

  /** Returns the same cells, with as many loops each, on other vertices. */
  public Cells with(double[] otherCoordinates, Rows otherLoops) {
    return new Cells(dimension, otherCoordinates, otherLoops, firstLoops);
  }

  /** Returns other loops on the same vertices. */
  public Cells with(Rows otherLoops, int[] otherFirstLoops) {
    return new Cells(dimension, coordinates, otherLoops, otherFirstLoops);
  }

  public int count() {
    return dimension == 2 ? loops.count() : firstLoops.length - 1;
  }

  public int vertexCount() {
    return coordinates.length / dimension;
  }

  /** Returns a cell's first loop; its loops end at the first of the next cell. */
  public int firstLoop(int cell) {
    return dimension == 2 ? cell : firstLoops[cell];
  }

  /** Returns the position of a cell's first item in the loops. */
  public int firstPosition(int cell) {
    return loops.start(firstLoop(cell));
  }

  public double coordinate(int vertex, int axis) {
    return coordinates[vertex * dimension + axis];
  }

  public double[] point(int vertex) {
    int at = vertex * dimension;
    return dimension == 2
        ? new double[] {coordinates[at], coordinates[at + 1]}
        : new double[] {coordinates[at], coordinates[at + 1], coordinates[at + 2]};
  }

  public double[][] points(int[] vertices) {
    double[][] points = new double[vertices.length][];
    for (int i = 0; i < points.length; i++) {
      points[i] = point(vertices[i]);
    }
    return points;
  }

  /** Returns a cell's loops. */
  public int[][] faces(int cell) {
    int[][] faces = new int[firstLoop(cell + 1) - firstLoop(cell)][];
    for (int f = 0; f < faces.length; f++) {
      faces[f] = loops.row(firstLoop(cell) + f);
    }
    return faces;
  }

  /** Returns a cell's loops as indices into {@code vertices}, its vertices as first met. */
  public int[][] localFaces(int cell, int[] vertices) {
    int[][] faces = faces(cell);
    for (int[] face : faces) {
      for (int i = 0; i < face.length; i++) {
        int local = 0;
        while (vertices[local] != face[i]) {
          local++;
        }
        face[i] = local;
      }
    }
    return faces;
  }

  /** Returns a cell, given its distinct vertices. */
  public Polytope polytope(int cell, int[] vertices) {
    return dimension == 2
        ? Polytope.polygon(points(vertices))
        : Polytope.polyhedron(points(vertices), localFaces(cell, vertices));
  }

  /** Returns a cell's area or volume, negative if it turns clockwise or its faces inwards. */
  public double signedMeasure(int cell) {
    int origin = loops.item(firstPosition(cell));
    double sum = 0;
    for (int loop = firstLoop(cell); loop < firstLoop(cell + 1); loop++) {
      sum += dimension == 2 ? twiceArea(loop, origin) : sixfoldCone(loop, origin);
    }
    return sum / (dimension == 2 ? 2 : 6);
  }

  /** Returns a coordinate of a vertex minus that of another. */
  public double offset(int vertex, int origin, int axis) {
    return coordinate(vertex, axis) - coordinate(origin, axis);
  }

  private double twiceArea(int loop, int origin) {
    double sum = 0;
    for (int p = loops.start(loop) + 2; p < loops.end(loop); p++) {
      sum += minor(origin, loops.item(p - 1), loops.item(p), 0, 1);
    }
    return sum;
  }

  /** A warped face counts as the fan of triangles about the mean of its vertices. */
  private double sixfoldCone(int loop, int apex) {
    int first = loops.item(loops.start(loop));
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double mean = 0;
      double area = 0;
      for (int p = loops.start(loop); p < loops.end(loop); p++) {
        mean += offset(loops.item(p), apex, axis);
        area += minor(first, loops.item(p), loops.next(loop, p), (axis + 1) % 3, (axis + 2) % 3);
      }
      sum += mean * area;
    }
    return sum / loops.length(loop);
  }

  /** Returns twice the signed area of a triangle's shadow on the plane of two axes. */
  public double minor(int origin, int a, int b, int x, int y) {
    return offset(a, origin, x) * offset(b, origin, y)
        - offset(a, origin, y) * offset(b, origin, x);
  }
}
