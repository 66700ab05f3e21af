package org.c1vem.generators.internal.refinement;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.Loops;

/**
 * The circular arcs that the edges of a curved boundary in the plane approximate. Each end of an
 * edge gives the circle through it and its two neighbours. The harmonic mean of the two angles
 * between arc and chord is exact on a circle, and is at most twice either, which keeps the domain
 * convex.
 */
final class BoundaryArcs {
  /** An edge whose ends bend this much less than the curve beyond them is a straight side. */
  private static final double STRAIGHTER = 0.6;

  private final MutableMesh mesh;
  private final BitSet curved = new BitSet();
  private final BitSet flat = new BitSet();
  private final Map<Integer, Integer> next = new HashMap<>();
  private final Map<Integer, Integer> previous = new HashMap<>();

  private BoundaryArcs(MutableMesh mesh, List<int[]> edges, BoundaryShape shape) {
    this.mesh = mesh;
    for (int[] edge : edges) {
      next.put(edge[0], edge[1]);
      previous.put(edge[1], edge[0]);
      curved.set(edge[0], shape.kind(edge[0]) == BoundaryShape.Kind.CURVED);
      flat.set(edge[0], shape.kind(edge[0]) == BoundaryShape.Kind.FLAT);
    }
    for (int v : curved.stream().toArray()) {
      followCurve(v, this::after);
      followCurve(v, this::before);
    }
  }

  /** Returns for each curved edge the angle between it and its arc, positive if that is outside. */
  static Map<Long, Double> of(MutableMesh mesh, List<int[]> edges, BoundaryShape shape) {
    BoundaryArcs arcs = new BoundaryArcs(mesh, edges, shape);
    Map<Long, Double> angles = new HashMap<>();
    for (int[] edge : edges) {
      double angle =
          arcs.flat.get(edge[0]) || arcs.flat.get(edge[1]) ? 0 : arcs.angle(edge[0], edge[1]);
      if (angle != 0) {
        angles.put(Loops.halfEdge(edge[0], edge[1]), angle);
      }
    }
    return angles;
  }

  /** Where its edges are very short a curve counts as flat, but its curvature goes on. */
  private void followCurve(int start, IntUnaryOperator step) {
    for (int v = start; flat.get(step.applyAsInt(v)); v = step.applyAsInt(v)) {
      int beyond = step.applyAsInt(v);
      double ratio = curvature(beyond) / curvature(v);
      if (!(ratio > 0.5 && ratio < 2)) {
        return;
      }
      flat.clear(beyond);
      curved.set(beyond);
    }
  }

  private double angle(int a, int b) {
    if (endsCurve(a, this::before) && endsCurve(b, this::after)) {
      return 0;
    }
    // By the inscribed angle theorem, the angle is that under which the third point sees the edge.
    double fromA = Loops.angle(mesh.vertex(before(a)), mesh.vertex(a), mesh.vertex(b));
    double fromB = Loops.angle(mesh.vertex(after(b)), mesh.vertex(a), mesh.vertex(b));
    boolean trustA = curved.get(a) && !flat.get(before(a));
    boolean trustB = curved.get(b) && !flat.get(after(b));
    if (trustA != trustB) {
      // The other end is a corner or meets a straight side, and must still turn afterwards.
      double angle = trustA ? fromA : fromB;
      return Math.copySign(Math.min(Math.abs(angle), 1.5 * Math.abs(turn(trustA ? b : a))), angle);
    }
    return curved.get(a) && curved.get(b) && fromA * fromB > 0
        ? 2 * fromA * fromB / (fromA + fromB)
        : 0;
  }

  /** Returns whether an end of an edge is a corner, or bends far less than the curve beyond. */
  private boolean endsCurve(int end, IntUnaryOperator outwards) {
    int beyond = outwards.applyAsInt(end);
    return !curved.get(end)
        || (curved.get(beyond)
            && Math.abs(curvature(end)) < STRAIGHTER * Math.abs(curvature(beyond)));
  }

  private double curvature(int v) {
    return 2 * Math.sin(turn(v)) / mesh.distance(before(v), after(v));
  }

  private double turn(int v) {
    return Loops.turn(mesh.vertex(before(v)), mesh.vertex(v), mesh.vertex(after(v)));
  }

  private int before(int v) {
    return previous.getOrDefault(v, v);
  }

  private int after(int v) {
    return next.getOrDefault(v, v);
  }
}
