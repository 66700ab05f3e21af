package org.c1vem.quadrature.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cuts any polyhedron into tetrahedra, by binary space partitioning. An enclosing simplex is split
 * by the planes of the faces until no face crosses a piece; each piece is then convex, and wholly
 * inside or outside.
 */
final class ConvexDecomposition {
  private static final int[][] TETRAHEDRON = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};

  /** A part of a face, with the face's plane normal · x = level. */
  private record Fragment(List<double[]> loop, double[] normal, double level) {}

  private final Polytope cell;
  private final double tolerance;
  private final List<Polytope> tetrahedra = new ArrayList<>();

  private ConvexDecomposition(Polytope cell) {
    this.cell = cell;
    // Above the round-off of repeated cuts, and below the caller's check of the volume to 1e-9.
    this.tolerance = 1e-12 * cell.diameter();
  }

  /** Returns the tetrahedra, in coordinates relative to the cell's vertex 0. */
  static List<Polytope> tetrahedra(Polytope cell) {
    List<Fragment> fragments = new ArrayList<>();
    for (Polytope face : cell.facets()) {
      List<double[]> loop =
          List.of(Vectors.rows(face.count(0), v -> Vectors.minus(face.vertex(v), cell.vertex(0))));
      fragments.add(new Fragment(loop, face.normal(0), Vectors.dot(face.normal(0), loop.get(0))));
    }
    double r = 2 * cell.diameter();
    double[][] corners = {{r, r, r}, {r, -r, -r}, {-r, r, -r}, {-r, -r, r}};
    List<List<double[]>> simplex =
        Arrays.stream(TETRAHEDRON)
            .map(face -> List.of(Loops.points(face, v -> corners[v])))
            .toList();
    ConvexDecomposition decomposition = new ConvexDecomposition(cell);
    decomposition.split(simplex, fragments);
    return decomposition.tetrahedra;
  }

  private void split(List<List<double[]>> piece, List<Fragment> fragments) {
    if (fragments.isEmpty()) {
      keepIfInside(piece);
      return;
    }
    Fragment plane = fragments.get(0);
    for (int side = -1; side <= 1; side += 2) {
      List<List<double[]>> half = new ArrayList<>();
      List<double[]> cap = new ArrayList<>();
      for (List<double[]> face : piece) {
        List<double[]> kept = clip(face, plane, side);
        if (!kept.isEmpty()) {
          half.add(kept);
          kept.stream().filter(point -> height(point, plane) == 0).forEach(cap::add);
        }
      }
      if (cap.size() >= 3) {
        half.add(convexLoop(cap, plane.normal));
      }
      List<Fragment> remaining = new ArrayList<>();
      for (Fragment fragment : fragments.subList(1, fragments.size())) {
        List<double[]> kept = clip(fragment.loop, plane, side);
        if (!kept.isEmpty()) {
          remaining.add(new Fragment(kept, fragment.normal, fragment.level));
        }
      }
      if (half.size() >= 4) {
        split(half, remaining);
      }
    }
  }

  /** Returns the part of a loop on one side of a plane, or nothing if none is strictly there. */
  private List<double[]> clip(List<double[]> loop, Fragment plane, int side) {
    List<double[]> kept = new ArrayList<>();
    boolean beyond = false;
    double[] a = loop.get(loop.size() - 1);
    for (double[] b : loop) {
      double from = side * height(a, plane);
      double to = side * height(b, plane);
      if (from * to < 0) {
        kept.add(Loops.between(a, b, from / (from - to)));
      }
      if (to >= 0) {
        kept.add(b);
      }
      beyond |= to > 0;
      a = b;
    }
    return beyond ? kept : List.of();
  }

  private double height(double[] point, Fragment plane) {
    double height = Vectors.dot(plane.normal, point) - plane.level;
    return Math.abs(height) <= tolerance ? 0 : height;
  }

  private List<double[]> convexLoop(List<double[]> points, double[] normal) {
    List<double[]> loop = new ArrayList<>();
    for (double[] point : points) {
      if (loop.stream().allMatch(other -> Vectors.distance(point, other) > tolerance)) {
        loop.add(point);
      }
    }
    double[] middle = Vectors.mean(loop.toArray(double[][]::new));
    double[] first = Vectors.minus(loop.get(0), middle);
    double[] second = Vectors.cross(normal, first);
    loop.sort(
        Comparator.comparingDouble(
            point -> {
              double[] ray = Vectors.minus(point, middle);
              return Math.atan2(Vectors.dot(ray, second), Vectors.dot(ray, first));
            }));
    return loop;
  }

  private void keepIfInside(List<List<double[]>> piece) {
    double[] middle = Vectors.mean(piece.stream().flatMap(List::stream).toArray(double[][]::new));
    if (!cell.contains(Vectors.plus(cell.vertex(0), middle), 0)) {
      return;
    }
    double[] apex = piece.get(0).get(0);
    for (List<double[]> face : piece) {
      for (int v = 2; v < face.size(); v++) {
        Polytope tetrahedron =
            Polytope.polyhedron(
                new double[][] {apex, face.get(0), face.get(v - 1), face.get(v)}, TETRAHEDRON);
        if (tetrahedron.measure() > 1e-13 * cell.measure()) {
          tetrahedra.add(tetrahedron);
        }
      }
    }
  }
}
