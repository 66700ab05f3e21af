package org.c1vem.api.geometry;

import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * A polytope's measures and frame. They use only differences of coordinates, so exact translates
 * get the same bits.
 */
final class Shape {
  private static final double[][] PLANE = {{1, 0}, {0, 1}};
  private static final double[][] SPACE = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  final double measure;
  final double diameter;

  /** −1 for a clockwise polygon in the plane, or for a polyhedron whose faces turn inwards. */
  final int orientation;

  /** The barycentre minus vertex 0. */
  final double[] center;

  /** Tangents, then normals. */
  final double[][] frame;

  Shape(int dimension, double[][] vertices, int[][] faces) {
    int d = vertices[0].length;
    double[][] axes = d == 2 ? PLANE : SPACE;
    double signed = 1;
    diameter = diameter(vertices);
    center = new double[d];
    if (dimension == 0) {
      frame = axes;
    } else if (dimension == 1) {
      double[] along = Vectors.minus(vertices[1], vertices[0]);
      signed = diameter;
      Vectors.addScaled(center, 0.5, along);
      frame = edgeFrame(Vectors.unit(along));
    } else if (dimension == 2) {
      frame = d == 2 ? axes : faceFrame(vertices);
      signed = d == 2 ? planeArea(vertices, center) : faceArea(vertices, frame[2], center);
    } else {
      frame = axes;
      signed = volume(vertices, faces, center);
    }
    measure = Math.abs(signed);
    orientation = signed < 0 ? -1 : 1;
  }

  /**
   * A coordinate within 90 unit round-offs of the middle of the cell's extent is that middle,
   * exactly.
   */
  double[] centroid(double[][] vertices) {
    return center.length == 2
        ? new double[] {centroid(vertices, 0), centroid(vertices, 1)}
        : new double[] {centroid(vertices, 0), centroid(vertices, 1), centroid(vertices, 2)};
  }

  private double centroid(double[][] vertices, int axis) {
    double low = vertices[0][axis];
    double high = low;
    double computed = low + center[axis];
    for (double[] vertex : vertices) {
      low = Math.min(low, vertex[axis]);
      high = Math.max(high, vertex[axis]);
    }
    double middle = 0.5 * (low + high);
    return Math.abs(computed - middle) <= 1e-14 * (high - low) ? middle : computed;
  }

  private static double diameter(double[][] vertices) {
    double largest = 0;
    for (int a = 1; a < vertices.length; a++) {
      for (int b = 0; b < a; b++) {
        double x = vertices[a][0] - vertices[b][0];
        double y = vertices[a][1] - vertices[b][1];
        double z = vertices[a].length == 2 ? 0 : vertices[a][2] - vertices[b][2];
        double square = x * x + y * y + z * z;
        largest = Math.max(largest, square);
      }
    }
    return Math.sqrt(largest);
  }

  private static double[][] edgeFrame(double[] tangent) {
    if (tangent.length == 2) {
      return new double[][] {tangent, {tangent[1], -tangent[0]}};
    }
    double[] first = perpendicular(tangent);
    return new double[][] {tangent, first, Vectors.cross(tangent, first)};
  }

  private static double[][] faceFrame(double[][] vertices) {
    double[] normal = Vectors.unit(Loops.normal(vertices));
    double[] first = perpendicular(normal);
    return new double[][] {first, Vectors.cross(normal, first), normal};
  }

  private static double[] perpendicular(double[] unit) {
    int least = 0;
    for (int i = 1; i < 3; i++) {
      least = Math.abs(unit[i]) < Math.abs(unit[least]) ? i : least;
    }
    return Vectors.unit(Vectors.cross(unit, SPACE[least]));
  }

  private static double planeArea(double[][] vertices, double[] center) {
    double twice = 0;
    double ax = 0;
    double ay = 0;
    for (double[] vertex : vertices) {
      double bx = vertex[0] - vertices[0][0];
      double by = vertex[1] - vertices[0][1];
      double piece = ax * by - ay * bx;
      twice += piece;
      center[0] += piece * (ax + bx);
      center[1] += piece * (ay + by);
      ax = bx;
      ay = by;
    }
    center[0] /= 3 * twice;
    center[1] /= 3 * twice;
    return twice / 2;
  }

  private static double faceArea(double[][] vertices, double[] normal, double[] center) {
    double twice = 0;
    double[] previous = Vectors.minus(vertices[1], vertices[0]);
    for (int v = 2; v < vertices.length; v++) {
      double[] next = Vectors.minus(vertices[v], vertices[0]);
      double piece = Vectors.dot(Vectors.cross(previous, next), normal);
      twice += piece;
      Vectors.addScaled(center, piece, previous);
      Vectors.addScaled(center, piece, next);
      previous = next;
    }
    for (int i = 0; i < center.length; i++) {
      center[i] /= 3 * twice;
    }
    return twice / 2;
  }

  /** A warped face counts as the fan of triangles about the mean of its vertices. */
  private static double volume(double[][] vertices, int[][] faces, double[] center) {
    double[][] offsets = new double[vertices.length][];
    for (int v = 0; v < offsets.length; v++) {
      offsets[v] = Vectors.minus(vertices[v], vertices[0]);
    }
    double sixfold = 0;
    for (int[] face : faces) {
      double[] mean = new double[3];
      for (int v : face) {
        Vectors.addScaled(mean, 1.0 / face.length, offsets[v]);
      }
      double[] a = offsets[face[face.length - 1]];
      for (int v : face) {
        double[] b = offsets[v];
        double piece = Vectors.dot(mean, Vectors.cross(a, b));
        sixfold += piece;
        for (int i = 0; i < 3; i++) {
          center[i] += piece * (mean[i] + a[i] + b[i]);
        }
        a = b;
      }
    }
    for (int i = 0; i < 3; i++) {
      center[i] /= 4 * sixfold;
    }
    return sixfold / 6;
  }
}
