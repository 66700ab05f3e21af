package org.c1vem.mesh.internal.construction;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The circular arcs that the edges of a curved boundary in the plane stand for. Each end of an edge
 * proposes the circle through it and its two neighbours. The harmonic mean of the two angles
 * between arc and chord is exact on a circle, and is at most twice either, which keeps the domain
 * convex.
 */
public final class BoundaryArcs {
  /** An edge whose ends bend this much less than the curve beyond them is a straight side. */
  private static final double STRAIGHTER = 0.6;

  /** For each curved edge, the angle between it and its arc: positive if the arc is outside. */
  final Map<Long, Double> angles = new HashMap<>();

  private final Draft mesh;
  private final IntPredicate curved;
  private final IntPredicate flat;
  private final Map<Integer, Integer> next = new HashMap<>();
  private final Map<Integer, Integer> previous = new HashMap<>();

  /** The tests say at which vertices the boundary is curved, and at which it does not turn. */
  public BoundaryArcs(Draft mesh, IntPredicate curved, IntPredicate flat) {
    this.mesh = mesh;
    this.curved = curved;
    this.flat = flat;
  }

  /** Notes an edge of the boundary that has the domain on its left. */
  public void addEdge(int from, int to) {
    next.put(from, to);
    previous.put(to, from);
  }

  /** Finds the arcs, once all edges are there. */
  void fit() {
    next.forEach(
        (a, b) -> {
          double angle =
              (curved.test(a) || curved.test(b)) && !flat.test(a) && !flat.test(b)
                  ? angle(a, b)
                  : 0;
          if (angle != 0) {
            angles.put(Loops.arrow(a, b), angle);
          }
        });
  }

  private double angle(int a, int b) {
    if (endsCurve(a, this::before) && endsCurve(b, this::after)) {
      return 0;
    }
    // By the inscribed angle theorem, the angle is that under which the third point sees the edge.
    double fromA = Loops.angle(mesh.vertex(before(a)), mesh.vertex(a), mesh.vertex(b));
    double fromB = Loops.angle(mesh.vertex(after(b)), mesh.vertex(a), mesh.vertex(b));
    boolean trustA = curved.test(a) && !flat.test(before(a));
    boolean trustB = curved.test(b) && !flat.test(after(b));
    if (trustA != trustB) {
      // The other end is a corner or meets a straight side, and must still turn afterwards.
      double angle = trustA ? fromA : fromB;
      return Math.copySign(Math.min(Math.abs(angle), 1.5 * Math.abs(turn(trustA ? b : a))), angle);
    }
    return curved.test(a) && curved.test(b) && fromA * fromB > 0
        ? 2 * fromA * fromB / (fromA + fromB)
        : 0;
  }

  /** Returns whether an end of an edge is a corner, or bends far less than the curve beyond. */
  private boolean endsCurve(int end, IntUnaryOperator outwards) {
    int beyond = outwards.applyAsInt(end);
    return !curved.test(end)
        || (curved.test(beyond) && curvature(end) < STRAIGHTER * curvature(beyond));
  }

  private double curvature(int v) {
    return 2 * Math.abs(Math.sin(turn(v))) / mesh.distance(before(v), after(v));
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
