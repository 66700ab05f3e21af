package org.c1vem.mesh.internal.topology;

import java.util.Arrays;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.Loops;

/**
 * Vertices, and cells as loops of them: one loop for a polygon, and one for each face of a
 * polyhedron. A face between two cells is therefore two loops.
 */
public final class Cells {
  public final int dimension;
  public final Rows loops;
  final double[] coordinates;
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

  /** Returns the same cells with other loops, as many for each. */
  public Cells with(Rows otherLoops) {
    return with(coordinates, otherLoops);
  }

  public Cells scaled(AxisScaling scaling) {
    double[] factors = scaling.factors();
    double[] moved = new double[coordinates.length];
    Arrays.setAll(moved, at -> factors[at % dimension] * coordinates[at]);
    return with(moved, loops);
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

  /** Returns three coordinates, the last of which is 0 in 2D. */
  public double[] pointInSpace(int vertex) {
    int at = vertex * dimension;
    return new double[] {
      coordinates[at], coordinates[at + 1], dimension == 2 ? 0 : coordinates[at + 2]
    };
  }

  public double squareDistance(int a, int b) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += offset(a, b, axis) * offset(a, b, axis);
    }
    return sum;
  }

  /** Returns the least, then the greatest, coordinates of the vertices at a range of positions. */
  public double[] box(int from, int to) {
    double[] box = new double[2 * dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int p = from; p < to; p++) {
        double x = coordinate(loops.item(p), axis);
        low = x < low ? x : low;
        high = x > high ? x : high;
      }
      box[axis] = low;
      box[dimension + axis] = high;
    }
    return box;
  }

  /** Returns the diagonal of the domain's bounding box. */
  public double size() {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double low = coordinates[axis];
      double high = low;
      for (int at = axis; at < coordinates.length; at += dimension) {
        low = coordinates[at] < low ? coordinates[at] : low;
        high = coordinates[at] > high ? coordinates[at] : high;
      }
      sum += (high - low) * (high - low);
    }
    return Math.sqrt(sum);
  }

  /** Returns the diagonal of a cell's bounding box. */
  public double cellSize(int cell) {
    double[] box = box(firstPosition(cell), firstPosition(cell + 1));
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += (box[dimension + axis] - box[axis]) * (box[dimension + axis] - box[axis]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the vertices of a side as a cell lists it: a position in 2D, and a loop in 3D. */
  public int[] halfVertices(int cell, int half) {
    return dimension == 2 ? new int[] {loops.item(half), loops.next(cell, half)} : loops.row(half);
  }

  /** Returns whether two listings of one side go round it in the same direction. */
  public boolean turnAlike(int half, int other) {
    if (dimension == 2) {
      return loops.item(half) == loops.item(other);
    }
    int p = loops.start(other);
    while (p + 1 < loops.end(other) && loops.item(p) != loops.item(loops.start(half))) {
      p++;
    }
    return loops.next(other, p) == loops.next(half, loops.start(half));
  }

  public double[][] points(int[] vertices) {
    return Loops.points(vertices, this::point);
  }

  /** Returns a cell's loops. */
  public int[][] faces(int cell) {
    int[][] faces = new int[firstLoop(cell + 1) - firstLoop(cell)][];
    Arrays.setAll(faces, f -> loops.row(firstLoop(cell) + f));
    return faces;
  }

  /** Returns a cell, given its distinct vertices. */
  public Polytope polytope(int cell, int[] vertices) {
    return dimension == 2
        ? Polytope.polygon(points(vertices))
        : Polytope.polyhedron(
            points(vertices), Loops.map(faces(cell), v -> Loops.indexOf(vertices, v)));
  }

  /** Returns a cell's area or volume, negative if it turns clockwise or its faces inwards. */
  public double signedMeasure(int cell) {
    double sum = 0;
    for (int loop = firstLoop(cell); loop < firstLoop(cell + 1); loop++) {
      sum += cone(cell, loop);
    }
    return sum;
  }

  /** Returns what one of a cell's loops adds to its signed measure. */
  public double cone(int cell, int loop) {
    int apex = loops.item(firstPosition(cell));
    return dimension == 2 ? twiceArea(loop, apex) / 2 : sixfoldCone(loop, apex) / 6;
  }

  /** Returns a coordinate of a vertex minus that of another. */
  public double offset(int vertex, int origin, int axis) {
    return coordinate(vertex, axis) - coordinate(origin, axis);
  }

  private double twiceArea(int loop, int origin) {
    double sum = 0;
    for (int p = loops.start(loop) + 2; p < loops.end(loop); p++) {
      int a = loops.item(p - 1);
      int b = loops.item(p);
      sum +=
          offset(a, origin, 0) * offset(b, origin, 1) - offset(a, origin, 1) * offset(b, origin, 0);
    }
    return sum;
  }

  /** A warped face counts as the fan of triangles about the mean of its vertices. */
  private double sixfoldCone(int loop, int apex) {
    int last = loops.item(loops.end(loop) - 1);
    double[] vertexSum = new double[3];
    double[] area = new double[3];
    double x = 0;
    double y = 0;
    double z = 0;
    for (int p = loops.start(loop); p < loops.end(loop); p++) {
      double nextX = offset(loops.item(p), last, 0);
      double nextY = offset(loops.item(p), last, 1);
      double nextZ = offset(loops.item(p), last, 2);
      area[0] += y * nextZ - z * nextY;
      area[1] += z * nextX - x * nextZ;
      area[2] += x * nextY - y * nextX;
      x = nextX;
      y = nextY;
      z = nextZ;
      vertexSum[0] += x;
      vertexSum[1] += y;
      vertexSum[2] += z;
    }
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += (vertexSum[axis] / loops.length(loop) + offset(last, apex, axis)) * area[axis];
    }
    return sum;
  }
}
