package org.c1vem.generators.internal.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.Jts;
import org.c1vem.support.internal.geometry.ChebyshevBall;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** A plane mesh that is being edited. A cell that was removed has no vertices. */
final class Polygons {
  /** The ρ and η beyond which a cell is not worth improving. */
  private static final double GOOD_RHO = 0.25;

  private static final double GOOD_ETA = 0.2;

  final MutableMesh mesh = new MutableMesh(2);
  final Map<Integer, BoundaryPoint> positions = new HashMap<>();

  /** The vertex that follows each one on the boundary. */
  final Map<Integer, Integer> following = new HashMap<>();

  private final List<int[]> loops = new ArrayList<>();
  private final List<int[]> cellsAt = new ArrayList<>();
  private int count;

  int addVertex(double[] x) {
    cellsAt.add(new int[0]);
    return mesh.addVertex(x);
  }

  int addVertex(BoundaryPoint position) {
    positions.put(mesh.vertices.size(), position);
    return addVertex(position.curve().onPolygon(position.place()));
  }

  BoundaryPoint position(int vertex) {
    return Objects.requireNonNull(positions.get(vertex));
  }

  int next(int vertex) {
    return following.getOrDefault(vertex, -1);
  }

  int count() {
    return count;
  }

  /** Returns the numbers of the cells that are left. */
  IntStream cells() {
    return IntStream.range(0, loops.size()).filter(c -> loops.get(c).length > 0);
  }

  int[] loop(int cell) {
    return loops.get(cell);
  }

  int[] cellsAt(int vertex) {
    return cellsAt.get(vertex);
  }

  int add(int[] loop) {
    loops.add(new int[0]);
    set(loops.size() - 1, loop);
    return loops.size() - 1;
  }

  void set(int cell, int[] loop) {
    int[] old = loops.set(cell, loop);
    count += Integer.signum(loop.length) - Integer.signum(old.length);
    for (int v : old) {
      cellsAt.set(v, Arrays.stream(cellsAt(v)).filter(c -> c != cell).toArray());
    }
    for (int v : loop) {
      cellsAt.set(v, Loops.append(cellsAt(v), cell));
    }
  }

  /** Returns the cell that has the edge from one vertex to another on its loop, or −1. */
  int cellWith(int from, int to) {
    for (int cell : cellsAt(from)) {
      if (Loops.at(loop(cell), Loops.indexOf(loop(cell), from) + 1) == to) {
        return cell;
      }
    }
    return -1;
  }

  double area(int[] loop) {
    return Jts.area(List.of(mesh.points(loop)));
  }

  double diameter(int[] loop) {
    double diameter = 0;
    for (int i = 0; i < loop.length; i++) {
      for (int j = i % (1 + loop.length / 64); j < i; j += 1 + loop.length / 64) {
        diameter = Math.max(diameter, mesh.distance(loop[i], loop[j]));
      }
    }
    return diameter;
  }

  /** Returns ρ: the radius of the largest disc in the kernel over the diameter; ≤ 0 if none. */
  double rho(int[] loop) {
    int n = loop.length;
    double diameter = diameter(loop);
    double[][] normals = new double[n][];
    double[] offsets = new double[n];
    double turn = 0;
    for (int i = 0; i < n; i++) {
      double[] a = mesh.vertex(loop[i]);
      double[] b = mesh.vertex(Loops.at(loop, i + 1));
      normals[i] = Loops.unitNormal(a, b);
      offsets[i] = Vectors.dot(normals[i], Vectors.minus(a, mesh.vertex(loop[0]))) / diameter;
      turn += Loops.turn(mesh.vertex(Loops.at(loop, i - 1)), a, b);
    }
    boolean windsOnce = n >= 3 && Math.abs(turn - 2 * Math.PI) < 1 && Vectors.isFinite(offsets);
    return windsOnce ? ChebyshevBall.radius(normals, offsets) : -1;
  }

  /**
   * Returns 1 for a good cell, and less for one that is thin, dented or has a short edge. Sides
   * that the boundary dictates do not count as short.
   */
  double quality(int[] loop) {
    double rho = rho(loop);
    if (rho <= 0) {
      return 0;
    }
    double wanted = GOOD_ETA * diameter(loop);
    double quality = Math.min(1, rho / GOOD_RHO);
    double dent = 0;
    for (int i = 0; i < loop.length; i++) {
      int v = loop[i];
      int next = Loops.at(loop, i + 1);
      double length = mesh.distance(v, next) / wanted;
      if (next(v) == next) {
        boolean fixed = position(v).isCorner() && position(next).isCorner();
        length = fixed ? 1 : Math.max(length, bend(v, next) / 0.6);
      }
      quality = Math.min(quality, length);
      if (next(v) != next || next(Loops.at(loop, i - 1)) != v) {
        double[][] corner = mesh.points(Loops.at(loop, i - 1), v, next);
        dent = Math.max(dent, -Loops.turn(corner[0], corner[1], corner[2]));
      }
    }
    return quality / (1 + 2 * dent);
  }

  double bend(int from, int to) {
    return position(from).curve().bend(position(from).place(), position(to).place());
  }

  /** Returns the vertex before one on the boundary. */
  int previous(int vertex) {
    for (int cell : cellsAt(vertex)) {
      int before = Loops.at(loop(cell), Loops.indexOf(loop(cell), vertex) - 1);
      if (next(before) == vertex) {
        return before;
      }
    }
    throw new IllegalStateException("the boundary of a clipped mesh does not close");
  }

  boolean touchesBoundary(int cell) {
    return Arrays.stream(loop(cell)).anyMatch(positions::containsKey);
  }
}
