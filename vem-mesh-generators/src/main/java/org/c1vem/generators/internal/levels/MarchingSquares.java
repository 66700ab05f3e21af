package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Marching squares on a quadtree. A square that the zero set may meet is divided until the gradient
 * is nearly constant on it, which finds holes and necks far smaller than the first squares. Only at
 * kinks does that go on to the last depth.
 */
final class MarchingSquares {
  static final int SIDE = 1 << 30;

  /** Bounds alone divide no smaller square, as they never clear one on a line of singularities. */
  private static final int LEAST_SUSPECT = SIDE >> 14;

  private static final int MOST_NODES = 1_500_000;
  private static final double PARALLEL = Math.cos(Math.toRadians(8));

  /** A lesser jump of the gradient, as a fraction of it, is no kink. */
  private static final double KINK = 1e-3;

  /** A point of a contour, which has the inside on its left. */
  static final class Sample {
    final double[] x;
    @Nullable Sample next;
    boolean atKink;

    /** Whether the way to the next sample is along the window's edge, and not the zero set. */
    boolean alongWindow;

    Sample(double[] x) {
      this.x = x;
    }
  }

  private record Node(int i, int j, double[] x, Jet jet) {
    boolean isInside() {
      return jet.value() < 0;
    }
  }

  private record Leaf(int i, int j, int width, boolean atKink) {}

  private final Level level;
  private final Envelope window;
  private final Predicate<double[]> isRelevant;
  private final int leastWidth;
  private final Map<Long, Node> nodes = new HashMap<>();
  private final List<Leaf> leaves = new ArrayList<>();

  /** By the middle of the edge that a sample is on, or by its node. */
  private final Map<Long, Sample> samples = new LinkedHashMap<>();

  /** The diagonal of the smallest squares. */
  final double finest;

  /** The level must be defined at the points that matter. */
  MarchingSquares(Level level, Envelope window, int squares, Predicate<double[]> isRelevant) {
    this.level = level;
    this.window = window;
    this.isRelevant = isRelevant;
    double roundOff = 16 * Loops.resolution(position(0, 0), position(SIDE, SIDE));
    double least = roundOff / window.minExtent() * SIDE;
    int width = SIDE / squares;
    leastWidth = Integer.highestOneBit((int) Math.max(2, Math.min(width, least)));
    finest = window.getDiameter() * leastWidth / SIDE;

    for (int k = 0; k < squares * squares; k++) {
      divide(k % squares * width, k / squares * width, width);
    }
    leaves.forEach(this::march);
  }

  /** Returns the closed contours. */
  List<List<Sample>> contours() {
    List<List<Sample>> contours = new ArrayList<>();
    for (Sample first : samples.values()) {
      List<Sample> contour = new ArrayList<>();
      for (Sample sample = first; sample.next != null; ) {
        contour.add(sample);
        Sample next = sample.next;
        sample.next = null;
        sample = next;
      }
      if (!contour.isEmpty()) {
        contours.add(contour);
      }
    }
    return contours;
  }

  private double[] position(int i, int j) {
    return new double[] {
      i == SIDE ? window.getMaxX() : window.getMinX() + window.getWidth() * i / SIDE,
      j == SIDE ? window.getMaxY() : window.getMinY() + window.getHeight() * j / SIDE
    };
  }

  private static long key(int i, int j) {
    long key = Loops.halfEdge(i, j);
    return Long.rotateLeft(key, 23) * 0x9E3779B97F4A7C15L;
  }

  private Node node(int i, int j) {
    Node node = nodes.get(key(i, j));
    if (node == null) {
      double[] x = position(i, j);
      node = new Node(i, j, x, level.at(x));
      if (Double.isNaN(node.jet.value()) && isRelevant.test(x)) {
        throw level.undefined(x);
      }
      if (nodes.size() > MOST_NODES) {
        throw new InvalidInputException(
            level.name()
                + " cannot be traced near "
                + Messages.point(x)
                + ": it has no gradient where it is 0, or the domain is too thin or too intricate there");
      }
      nodes.put(key(i, j), node);
    }
    return node;
  }

  private Node[] corners(int i, int j, int width) {
    return new Node[] {
      node(i, j), node(i + width, j), node(i + width, j + width), node(i, j + width)
    };
  }

  private void divide(int i, int j, int width) {
    Node[] corners = corners(i, j, width);
    boolean unresolved = mayVanish(corners) && !isNearlyLinear(corners);
    if (width > leastWidth && (unresolved || mayHide(corners, width))) {
      int half = width / 2;
      for (int k = 0; k < 4; k++) {
        divide(i + k % 2 * half, j + k / 2 * half, half);
      }
    } else {
      leaves.add(new Leaf(i, j, width, unresolved));
    }
  }

  private boolean mayHide(Node[] corners, int width) {
    double least = Math.abs(corners[0].jet.value());
    for (Node node : corners) {
      least = Math.min(least, Math.abs(node.jet.value()));
    }
    return width > LEAST_SUSPECT
        && nodes.size() < MOST_NODES / 4
        && !mayVanish(corners)
        && level.mayHide(
            new double[][] {corners[0].x, corners[1].x, corners[2].x, corners[3].x}, least);
  }

  private static boolean mayVanish(Node[] corners) {
    double reach = 1.5 * Vectors.distance(corners[0].x, corners[2].x);
    for (Node node : corners) {
      double slope = Vectors.norm(node.jet.gradient());
      if (node.isInside() != corners[0].isInside()
          || (Double.isFinite(slope) && Math.abs(node.jet.value()) < reach * slope)) {
        return true;
      }
    }
    return false;
  }

  /** Derivatives that are not numbers, as those of a root at 0, decide nothing. */
  private static boolean isNearlyLinear(Node[] corners) {
    for (int k = 0; k < 4; k++) {
      Node a = corners[k];
      for (int l = 0; l < k; l++) {
        Node b = corners[l];
        double slopeA = Vectors.norm(a.jet.gradient());
        double slopeB = Vectors.norm(b.jet.gradient());
        if (Vectors.dot(a.jet.gradient(), b.jet.gradient()) < PARALLEL * slopeA * slopeB
            || Level.mismatch(a.x, a.jet, b.x, b.jet) > KINK * Math.max(slopeA, slopeB)) {
          return false;
        }
      }
    }
    return true;
  }

  private void march(Leaf leaf) {
    Node[] corners = corners(leaf.i, leaf.j, leaf.width);
    List<Node> ring = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      addEdge(corners[k], corners[(k + 1) % 4], ring);
    }
    List<Sample> crossings = new ArrayList<>();
    for (int k = 0; k < ring.size(); k++) {
      Node a = ring.get(k);
      Node b = ring.get((k + 1) % ring.size());
      if (a.isInside() != b.isInside()) {
        crossings.add(crossing(a, b));
      }
      boolean onWindow = (a.i == b.i && a.i % SIDE == 0) || (a.j == b.j && a.j % SIDE == 0);
      if (onWindow && (a.isInside() || b.isInside())) {
        Sample from = a.isInside() ? sampleAt(a) : crossing(a, b);
        from.next = b.isInside() ? sampleAt(b) : crossing(a, b);
        from.alongWindow = true;
      }
    }
    // Exits and entries alternate, and the contour goes from an exit to the next entry.
    for (int k = corners[0].isInside() ? 0 : 1; k < crossings.size(); k += 2) {
      crossings.get(k).next = crossings.get((k + 1) % crossings.size());
    }
    crossings.forEach(sample -> sample.atKink |= leaf.atKink);
  }

  /** Lists the nodes of an edge but its last, with those that smaller neighbours have put on it. */
  private void addEdge(Node from, Node to, List<Node> ring) {
    Node middle = nodes.get(key((from.i + to.i) >>> 1, (from.j + to.j) >>> 1));
    if (middle == null) {
      ring.add(from);
    } else {
      addEdge(from, middle, ring);
      addEdge(middle, to, ring);
    }
  }

  private Sample sampleAt(Node node) {
    return samples.computeIfAbsent(key(node.i, node.j), k -> new Sample(node.x));
  }

  private Sample crossing(Node a, Node b) {
    return samples.computeIfAbsent(
        key((a.i + b.i) >>> 1, (a.j + b.j) >>> 1),
        k -> new Sample(a.isInside() ? level.zero(a.x, b.x) : level.zero(b.x, a.x)));
  }
}
