package org.c1vem.mesh.internal.spatial;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An edge of a 2D mesh, or any loop of vertices, with its mean plane. Points have three coordinates
 * in 2D too. Unlike a {@code Polytope} it keeps the loop's direction, and may be invalid.
 */
public final class Facet {
  public final int[] vertices;
  public final double[][] points;

  /** The unit normal: to the right of an edge, and by the right-hand rule for a loop. */
  public final double[] normal = new double[3];

  /** The length or area. */
  public final double measure;

  /** The greatest distance of a vertex from the mean plane. */
  public final double warp;

  private final double planeHeight;
  private double @Nullable [][] flat;

  public Facet(Cells cells, int[] vertices) {
    this(vertices, Loops.points(vertices, cells::pointInSpace));
  }

  public Facet(int[] vertices, double[][] points) {
    this.vertices = vertices;
    this.points = points;
    int n = vertices.length;
    double[] area = Arrays.copyOf(Loops.normal(points), 3);
    double length = Vectors.norm(area);
    measure = n == 2 ? length : length / 2;
    Arrays.setAll(normal, axis -> length > 0 ? area[axis] / length : axis == 2 ? 1 : 0);
    double sum = 0;
    double low = 0;
    double high = 0;
    for (double[] point : points) {
      double height = along(normal, point);
      sum += height;
      low = height < low ? height : low;
      high = height > high ? height : high;
    }
    planeHeight = sum / n;
    warp = Math.max(high - planeHeight, planeHeight - low);
  }

  /** Returns the sides of a boundary. */
  public static Facet[] allOf(Boundary boundary) {
    return IntStream.range(0, boundary.count())
        .mapToObj(side -> new Facet(boundary.topology.cells, boundary.vertices(side)))
        .toArray(Facet[]::new);
  }

  /** Returns a vertex's point, counting round and round. */
  public double[] point(int index) {
    return points[index % points.length];
  }

  public int vertex(int index) {
    return vertices[index % vertices.length];
  }

  /** Returns an edge's length, or about the width of a loop in its narrowest direction. */
  public double width() {
    double reach = 0;
    for (double[] point : points) {
      reach = Math.max(reach, Vectors.distance(point, points[0]));
    }
    return points.length == 2 || reach == 0 ? measure : measure / reach;
  }

  /** Returns the error that a few operations in double precision leave in a {@link #height}. */
  public double roundOff() {
    return 4 * Loops.resolution(points);
  }

  /** Returns the same loop with the opposite normal. */
  public Facet reversed() {
    int last = points.length - 1;
    return new Facet(
        IntStream.rangeClosed(0, last).map(i -> vertices[last - i]).toArray(),
        IntStream.rangeClosed(0, last).mapToObj(i -> points[last - i]).toArray(double[][]::new));
  }

  /** Returns the three least and the three greatest coordinates. */
  public double[] box() {
    return BoxTree.boxOf(points);
  }

  /** Returns the signed distance of a point from the mean plane. */
  public double height(double[] point) {
    return along(normal, point) - planeHeight;
  }

  /** Returns whether a point is within a distance of the edges, or above the inside by a height. */
  public boolean holds(double[] point, double distance, double height) {
    double above = Math.abs(height(point));
    if (above > warp + Math.max(distance, height)) {
      return false;
    }
    for (int i = 0; i < points.length; i++) {
      if (Segments.distance(point, points[i], point(i + 1)) <= distance) {
        return true;
      }
    }
    return above <= height && points.length > 2 && surrounds(point);
  }

  /** Returns whether a point's foot on the mean plane is inside the loop. */
  public boolean surrounds(double[] point) {
    double[] p = flatten(point);
    double[][] ring = flat();
    boolean inside = false;
    double[] a = ring[ring.length - 1];
    for (double[] b : ring) {
      inside ^= (a[1] > p[1]) != (b[1] > p[1]) && (Segments.orient(a, b, p) > 0) == (b[1] > p[1]);
      a = b;
    }
    return inside;
  }

  /** Returns a point well inside. */
  public double[] innerPoint() {
    int[] corners = {0, 1};
    double largest = 0;
    double[][] ring = flat();
    for (int[] triangle : PolygonTriangulation.of(ring)) {
      double area =
          Math.abs(Segments.orient(ring[triangle[0]], ring[triangle[1]], ring[triangle[2]]));
      if (area > largest) {
        largest = area;
        corners = triangle;
      }
    }
    double[] offset = new double[3];
    for (int corner : corners) {
      Vectors.addScaled(offset, 1.0 / corners.length, Vectors.minus(points[corner], points[0]));
    }
    return Vectors.plus(points[0], offset);
  }

  /** Returns the loop in its mean plane, where it turns counter-clockwise. */
  public double[][] flat() {
    if (flat == null) {
      flat = Arrays.stream(points).map(this::flatten).toArray(double[][]::new);
    }
    return flat;
  }

  private double[] flatten(double[] point) {
    double[] first = Vectors.unit(Loops.orthogonal(normal));
    return new double[] {along(first, point), along(Vectors.cross(normal, first), point), 0};
  }

  private double along(double[] direction, double[] point) {
    double[] origin = points[0];
    return direction[0] * (point[0] - origin[0])
        + direction[1] * (point[1] - origin[1])
        + direction[2] * (point[2] - origin[2]);
  }
}
