package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/** Conversions to and from the geometry of the JTS Topology Suite. */
public final class Jts {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Jts() {}

  public static Coordinate coordinate(double[] x) {
    return new Coordinate(x[0], x[1]);
  }

  static LinearRing ring(List<double[]> loop) {
    Coordinate[] closed = new Coordinate[loop.size() + 1];
    Arrays.setAll(closed, i -> coordinate(loop.get(i % loop.size())));
    return FACTORY.createLinearRing(closed);
  }

  /** Returns the area of a loop, which is negative if it is clockwise. */
  public static double area(List<double[]> loop) {
    double twice = 0;
    for (int i = 2; i < loop.size(); i++) {
      twice += Segments.orient(loop.get(0), loop.get(i - 1), loop.get(i));
    }
    return twice / 2;
  }

  /** Returns the polygon whose first loop is its outside, and whose others are its holes. */
  public static Polygon polygon(List<List<double[]>> loops) {
    return FACTORY.createPolygon(
        ring(loops.get(0)), loops.stream().skip(1).map(Jts::ring).toArray(LinearRing[]::new));
  }

  /** Groups loops into polygons: a clockwise one is a hole of the smallest loop round it. */
  public static List<List<Integer>> nest(List<List<double[]>> loops) {
    double[] areas = loops.stream().mapToDouble(Jts::area).toArray();
    List<List<Integer>> groups = new ArrayList<>();
    List<LinearRing> shells = new ArrayList<>();
    for (int i = 0; i < areas.length; i++) {
      if (areas[i] > 0) {
        groups.add(new ArrayList<>(List.of(i)));
        shells.add(ring(loops.get(i)));
      }
    }
    for (int hole = 0; hole < areas.length; hole++) {
      Coordinate point = coordinate(loops.get(hole).get(0));
      List<Integer> best = null;
      for (int g = 0; g < groups.size() && areas[hole] < 0; g++) {
        double area = areas[groups.get(g).get(0)];
        if (area > -areas[hole]
            && (best == null || area < areas[best.get(0)])
            && shells.get(g).getEnvelopeInternal().contains(point)
            && PointLocation.isInRing(point, shells.get(g).getCoordinates())) {
          best = groups.get(g);
        }
      }
      if (best != null) {
        best.add(hole);
      }
    }
    return groups;
  }

  static Geometry polygons(List<List<double[]>> loops) {
    return FACTORY.createMultiPolygon(
        nest(loops).stream()
            .map(group -> polygon(group.stream().map(loops::get).toList()))
            .toArray(Polygon[]::new));
  }

  /** Returns the loops of a geometry's polygons, each with the inside on its left. */
  static List<List<double[]>> loops(Geometry geometry) {
    List<List<double[]>> loops = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      if (geometry.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
        for (int r = 0; r <= polygon.getNumInteriorRing(); r++) {
          LinearRing ring = r == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(r - 1);
          List<double[]> loop = new ArrayList<>();
          Arrays.stream(ring.getCoordinates())
              .skip(1)
              .forEach(c -> loop.add(new double[] {c.x, c.y}));
          if ((area(loop) > 0) != (r == 0)) {
            Collections.reverse(loop);
          }
          loops.add(loop);
        }
      }
    }
    return loops;
  }

  /** Triangulates a polygon that is given as loops of a mesh's vertices, adding no vertex. */
  public static List<int[]> triangles(MutableMesh mesh, List<int[]> loops) {
    Map<Coordinate, Integer> numbers = new HashMap<>();
    loops.forEach(
        loop -> Arrays.stream(loop).forEach(v -> numbers.put(key(coordinate(mesh.vertex(v))), v)));
    Geometry parts =
        ConstrainedDelaunayTriangulator.triangulate(
            polygon(loops.stream().map(loop -> List.of(mesh.points(loop))).toList()));
    List<int[]> triangles = new ArrayList<>();
    for (int t = 0; t < parts.getNumGeometries(); t++) {
      Coordinate[] corners = parts.getGeometryN(t).getCoordinates();
      int[] triangle =
          Arrays.stream(corners, 0, 3)
              .mapToInt(c -> Objects.requireNonNull(numbers.get(key(c))))
              .toArray();
      triangles.add(
          Orientation.index(corners[0], corners[1], corners[2]) > 0
              ? triangle
              : Loops.reversed(triangle));
    }
    return triangles;
  }

  /** Adding 0 turns −0 into 0, which is equal to it but has another hash code. */
  private static Coordinate key(Coordinate point) {
    return new Coordinate(point.x + 0.0, point.y + 0.0);
  }
}
