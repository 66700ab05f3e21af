package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lengthens the short edges of a Voronoi diagram by moving its seeds a little. The result is still
 * a Voronoi diagram, so its cells are convex and its faces planar.
 *
 * <p>An edge lies on planes a and b of a seed's cell and ends on planes p and q, so its signed
 * length is a smooth function of at most five seeds. Each edge that is too short in turn gives them
 * the least move that lengthens it enough, to first order (Kaczmarz's method for inequalities).
 */
final class ShortEdges {
  private static final int ROUNDS = 12;
  private static final int SWEEPS = 12;

  /** Edges up to this many times the wanted length are active, as moves may shorten them. */
  private static final double ACTIVE = 3;

  /** The label of the plane z = 0, which is plane b of every edge in 2D. */
  private static final int PLANE_Z = ConvexCell.UNBOUNDED;

  /** The seed and the labels of a, b, p, q; the length wanted; and the length found. */
  private record Edge(int[] labels, double wanted, double length) {}

  private final VoronoiDiagram diagram;
  private final ConvexDomain region;
  private final double[] seeds;

  /** The length wanted, as a fraction of the distance from a seed to its furthest vertex. */
  private final double share;

  private final double[][] planes = new double[5][4];
  private final double[][] gradient = new double[5][3];
  private final double[] tangent = new double[3];
  private final double[] dualA = new double[3];
  private final double[] dualB = new double[3];

  private final int ghosts;
  private final double largestRadius;

  private ShortEdges(VoronoiDiagram diagram, int ghosts, double largestRadius) {
    this.ghosts = ghosts;
    this.largestRadius = largestRadius;
    this.diagram = diagram;
    region = diagram.region;
    seeds = diagram.seeds;
    share = region.dimension == 2 ? 0.4 : 0.15;
  }

  /** Ignores the cells of the first seeds, and takes no cell to be larger than the given radius. */
  static void lengthenAll(VoronoiDiagram diagram, int ghosts, double largestRadius) {
    new ShortEdges(diagram, ghosts, largestRadius).lengthenAll();
  }

  private void lengthenAll() {
    double[] best = seeds.clone();
    double bestRatio = 0;
    for (int round = 0; ; round++) {
      List<Edge> edges = activeEdges();
      double ratio = edges.stream().mapToDouble(e -> Math.abs(e.length) / e.wanted).min().orElse(1);
      if (ratio > bestRatio) {
        bestRatio = ratio;
        best = seeds.clone();
      }
      if (bestRatio > 0.7 || round == ROUNDS) {
        System.arraycopy(best, 0, seeds, 0, seeds.length);
        return;
      }
      int[] lastMoved = new int[diagram.count];
      for (int sweep = 1; sweep <= SWEEPS; sweep++) {
        for (Edge edge : edges) {
          if (movedSince(edge, lastMoved, sweep - 1)) {
            lengthen(edge, lastMoved, sweep);
          }
        }
      }
    }
  }

  private static boolean movedSince(Edge edge, int[] lastMoved, int sweep) {
    for (int label : edge.labels) {
      if (label >= 0 && lastMoved[label] >= sweep) {
        return true;
      }
    }
    return false;
  }

  private List<Edge> activeEdges() {
    // No move can make an edge long where the domain is thin or has short sides itself.
    double thinLimit = 0.25 * region.width();
    double wallLimit = Math.min(thinLimit, 0.25 * region.outline.shortestEdge());
    int[][] labels = new int[diagram.count][];
    double[] radii = new double[diagram.count];
    diagram.forEachCell(
        region.roundOff,
        (cell, seed) -> {
          radii[seed] = Math.min(largestRadius, Math.sqrt(cell.squaredRadius()));
          labels[seed] = shortEdgesOf(cell, seed, ACTIVE * share * radii[seed]);
        });
    List<Edge> edges = new ArrayList<>();
    for (int seed = 0; seed < labels.length; seed++) {
      for (int i = 0; i < labels[seed].length; i += 5) {
        int[] edge = Arrays.copyOfRange(labels[seed], i, i + 5);
        int walls = 0;
        for (int label : edge) {
          walls += label < 0 && label != PLANE_Z ? 1 : 0;
        }
        double wanted = Math.min(share * radii[seed], walls > 1 ? wallLimit : thinLimit);
        if (walls <= region.dimension && Arrays.stream(edge).noneMatch(s -> s >= 0 && s < ghosts)) {
          edges.add(new Edge(edge, wanted, length(edge)));
        }
      }
    }
    return edges;
  }

  /** Lists the labels of the cell's short edges, but for those that a lower seed lists. */
  private static int[] shortEdgesOf(ConvexCell cell, int seed, double limit) {
    int d = cell.dimension;
    int[] found = {};
    for (int v = 0; v < cell.count; v++) {
      for (int k = 0; k < d; k++) {
        int u = cell.neighbour[3 * v + k];
        int a = cell.label(v, (k + 1) % d);
        int b = d == 2 ? PLANE_Z : cell.label(v, (k + 2) % 3);
        if (u < v || (a >= 0 && a < seed) || (b >= 0 && b < seed)) {
          continue;
        }
        double square = 0;
        int q = PLANE_Z;
        for (int i = 0; i < d; i++) {
          double step = cell.position[3 * u + i] - cell.position[3 * v + i];
          square += step * step;
          q = cell.neighbour[3 * u + i] == v ? cell.label(u, i) : q;
        }
        if (square < limit * limit) {
          found = Arrays.copyOf(found, found.length + 5);
          System.arraycopy(
              new int[] {seed, a, b, cell.label(v, k), q}, 0, found, found.length - 5, 5);
        }
      }
    }
    return found;
  }

  private void lengthen(Edge edge, int[] lastMoved, int sweep) {
    int[] labels = edge.labels;
    double sign = edge.length < 0 ? -1 : 1;
    double length = sign * length(labels);
    if (!(length < 0.9 * edge.wanted)) {
      return;
    }
    for (double[] row : gradient) {
      Arrays.fill(row, 0);
    }
    addGradient(labels, 4, sign);
    addGradient(labels, 3, -sign);
    double square = 0;
    for (double[] row : gradient) {
      square += dot(row, row);
    }
    double step =
        Math.min((1.1 * edge.wanted - length) / square, 0.5 * edge.wanted / Math.sqrt(square));
    for (int j = 0; j < 5; j++) {
      int s = 3 * labels[j];
      if (labels[j] >= 0) {
        double x = seeds[s] + step * gradient[j][0];
        double y = seeds[s + 1] + step * gradient[j][1];
        double z = seeds[s + 2] + step * gradient[j][2];
        if (region.depth(x, y, z) > 0.5 * edge.wanted) {
          seeds[s] = x;
          seeds[s + 1] = y;
          seeds[s + 2] = z;
          lastMoved[labels[j]] = sweep;
        }
      }
    }
  }

  /** Returns an edge's length along a × b, and sets up its planes, about its seed. */
  private double length(int[] labels) {
    int s = 3 * labels[0];
    for (int j = 1; j < 5; j++) {
      double[] plane = planes[j];
      int label = labels[j];
      for (int i = 0; i < 3; i++) {
        plane[i] =
            label >= 0
                ? seeds[3 * label + i] - seeds[s + i]
                : label == PLANE_Z ? (i == 2 ? 1 : 0) : region.normals[~label][i];
      }
      plane[3] =
          label >= 0
              ? dot(plane, plane) / 2
              : label == PLANE_Z ? 0 : region.depth(~label, seeds[s], seeds[s + 1], seeds[s + 2]);
    }
    cross(planes[1], planes[2], 1, tangent);
    double scale = 1 / Math.sqrt(dot(tangent, tangent));
    for (int i = 0; i < 3; i++) {
      tangent[i] *= scale;
    }
    cross(planes[2], tangent, scale, dualA);
    cross(tangent, planes[1], scale, dualB);
    return abscissa(planes[4]) - abscissa(planes[3]);
  }

  /** Returns where along the edge's line a plane cuts it. */
  private double abscissa(double[] end) {
    return (end[3] - planes[1][3] * dot(end, dualA) - planes[2][3] * dot(end, dualB))
        / dot(end, tangent);
  }

  /**
   * Adds the derivative of an end's abscissa. With the tangent written as Σ λⱼnⱼ, it is Σ λⱼnⱼ·dv,
   * and on the bisector with seed j, nⱼ·dv = v·ds − (v − nⱼ)·dsⱼ.
   */
  private void addGradient(int[] labels, int end, double sign) {
    double along = abscissa(planes[end]);
    double last = sign / dot(planes[end], tangent);
    for (int k = 1; k <= 3; k++) {
      int j = k == 3 ? end : k;
      double lambda = k == 3 ? last : -last * dot(planes[end], k == 1 ? dualA : dualB);
      for (int i = 0; i < 3 && labels[j] >= 0; i++) {
        double v = planes[1][3] * dualA[i] + planes[2][3] * dualB[i] + along * tangent[i];
        gradient[0][i] += lambda * v;
        gradient[j][i] -= lambda * (v - planes[j][i]);
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static void cross(double[] a, double[] b, double factor, double[] result) {
    result[0] = factor * (a[1] * b[2] - a[2] * b[1]);
    result[1] = factor * (a[2] * b[0] - a[0] * b[2]);
    result[2] = factor * (a[0] * b[1] - a[1] * b[0]);
  }
}
