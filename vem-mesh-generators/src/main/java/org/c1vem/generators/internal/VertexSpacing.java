package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Moves seeds so that no two vertices of a cell that is cut by a body are close. As in {@link
 * ShortEdges}, each distance that is too short in turn gives its seeds the least move that helps,
 * but here the boundary is replaced by its tangent planes at the vertices themselves.
 */
final class VertexSpacing {
  /** The distance wanted, over a cell's radius. Half of it halved the least ρ or η. */
  private static final double SHARE = 0.15;

  private static final double ACTIVE = 2.5;
  private static final int SWEEPS = 15;

  /** A distance, with its derivatives by some seeds. */
  private record Gap(double length, double wanted, int[] seeds, double[][] gradients) {}

  private final ClippedFaces faces;
  private final List<Gap> gaps = new ArrayList<>();

  /** Takes the body's corners in each cell, and the distance that its thinness allows. */
  VertexSpacing(ClippedFaces faces, List<List<double[]>> corners, double most) {
    this.faces = faces;
    MutableMesh mesh = faces.mesh;
    Set<Long> seen = new HashSet<>();
    for (int c = 0; c < faces.seeds.length; c++) {
      int[] junctions =
          Arrays.stream(Loops.vertices(mesh.cells.get(c)))
              .filter(faces.junctions::containsKey)
              .toArray();
      double[] seed = faces.seeds[c];
      double radius =
          Arrays.stream(junctions)
              .mapToDouble(v -> Vectors.distance(seed, mesh.vertex(v)))
              .max()
              .orElse(0);
      double wanted = Math.min(most, SHARE * radius);
      for (int i = 0; i < junctions.length; i++) {
        for (int j = 0; j < i; j++) {
          if (mesh.distance(junctions[i], junctions[j]) < ACTIVE * wanted
              && seen.add(Loops.edge(junctions[i], junctions[j]))) {
            addConstraint(junctions[i], junctions[j], mesh.vertex(junctions[j]), wanted);
          }
        }
        for (double[] corner : corners.get(c)) {
          addConstraint(junctions[i], -1, corner, wanted);
        }
      }
    }
  }

  private void addConstraint(int vertex, int other, double[] from, double wanted) {
    double[] way = Vectors.minus(faces.mesh.vertex(vertex), from);
    Map<Integer, double[]> gradients = new TreeMap<>();
    addGradient(vertex, Vectors.unit(way), gradients);
    addGradient(other, Vectors.times(-1, Vectors.unit(way)), gradients);
    gaps.add(
        new Gap(
            Vectors.norm(way),
            wanted,
            Loops.of(List.copyOf(gradients.keySet())),
            gradients.values().toArray(double[][]::new)));
  }

  /** With the direction as Σ λⱼnⱼ, and nⱼ·dx = (sⱼ − x)·dsⱼ − (s − x)·ds on a bisector. */
  private void addGradient(int vertex, double[] direction, Map<Integer, double[]> gradients) {
    ClippedFaces.Junction junction = faces.junctions.get(vertex);
    if (junction == null || junction.seeds().length + junction.normals().size() != 4) {
      return;
    }
    int[] seeds = junction.seeds();
    double[] x = faces.mesh.vertex(vertex);
    double[][] rows = new double[3][];
    Arrays.setAll(
        rows,
        j ->
            j + 1 < seeds.length
                ? Vectors.minus(faces.seeds[seeds[j + 1]], faces.seeds[seeds[0]])
                : junction.normals().get(j + 1 - seeds.length));
    for (int j = 0; j + 1 < seeds.length; j++) {
      double lambda =
          Vectors.determinant(direction, rows[(j + 1) % 3], rows[(j + 2) % 3])
              / Vectors.determinant(rows);
      for (int seed : new int[] {seeds[j + 1], seeds[0]}) {
        Vectors.addScaled(
            gradients.computeIfAbsent(seed, s -> new double[3]),
            seed == seeds[0] ? -lambda : lambda,
            Vectors.minus(faces.seeds[seed], x));
      }
    }
  }

  /** Returns the least ratio of a distance to what is wanted of it. */
  double worst() {
    return gaps.stream().mapToDouble(gap -> gap.length / gap.wanted).min().orElse(1);
  }

  /** Returns a move for each seed. */
  double[][] moves() {
    double[][] moves = new double[faces.seeds.length][3];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (Gap gap : gaps) {
        double length = gap.length;
        double square = 0;
        for (int k = 0; k < gap.seeds.length; k++) {
          length += Vectors.dot(gap.gradients[k], moves[gap.seeds[k]]);
          square += Vectors.dot(gap.gradients[k], gap.gradients[k]);
        }
        double step =
            Math.min((1.1 * gap.wanted - length) / square, 0.3 * gap.wanted / Math.sqrt(square));
        for (int k = 0;
            k < gap.seeds.length && length < 0.9 * gap.wanted && Double.isFinite(step);
            k++) {
          double[] move = moves[gap.seeds[k]];
          Vectors.addScaled(move, step, gap.gradients[k]);
          // The derivatives hold for small moves only.
          Vectors.addScaled(move, Math.min(0, gap.wanted / Vectors.norm(move) - 1), move);
        }
      }
    }
    return moves;
  }
}
