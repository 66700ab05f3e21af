package org.c1vem.problems.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Scattered points of a mesh or a domain, and lines across it.
 *
 * @param lines pairs of ends; a line may leave the domain
 * @param holds whether a point of a line is in the mesh, or in the domain before levels cut it
 */
record Samples(List<Site> sites, List<double[][]> lines, Predicate<double[]> holds) {
  /** They meet a region that has 2% of the weight with probability 1 − 0.98²⁰⁰ = 0.98. */
  private static final int COUNT = 200;

  static Samples of(Mesh mesh) {
    SplittableRandom random = new SplittableRandom(1);
    int d = mesh.dimension();
    List<Site> inside = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      int cell = random.nextInt(mesh.cellCount());
      double[][] corners = Loops.points(mesh.incident(d, cell, 0), mesh::vertex);
      inside.add(Site.of(cell, mixture(corners, random)));
    }
    double[][] box = Loops.box(Vectors.rows(mesh.vertexCount(), mesh::vertex));
    return new Samples(
        inside,
        inside.stream().map(site -> across(box, site.point(), random)).toList(),
        x -> mesh.locate(x).stream().anyMatch(cell -> holds(mesh.cell(cell), x)));
  }

  /** Returns the ends in a box of a random line through a point. */
  private static double[][] across(double[][] box, double[] point, SplittableRandom random) {
    double[] direction =
        Vectors.of(point.length, i -> random.nextGaussian() * (box[1][i] - box[0][i]));
    double back = Double.NEGATIVE_INFINITY;
    double forth = Double.POSITIVE_INFINITY;
    for (int i = 0; i < point.length; i++) {
      double first = (box[0][i] - point[i]) / direction[i];
      double second = (box[1][i] - point[i]) / direction[i];
      back = Math.max(back, Math.min(first, second));
      forth = Math.min(forth, Math.max(first, second));
    }
    // Just short of the box, where a function is often singular.
    return new double[][] {
      Vectors.plus(point, Vectors.times(0.9999 * back, direction)),
      Vectors.plus(point, Vectors.times(0.9999 * forth, direction))
    };
  }

  private static boolean holds(Polytope cell, double[] point) {
    return cell.contains(point, 1e-12 * cell.diameter());
  }

  Predicate<double[]> within(List<SmoothFunction> levels) {
    return holds.and(x -> levels.stream().allMatch(level -> level.at(x).value() < 0));
  }

  /** The points are in the domain's convex hull, and within its levels. */
  static Samples of(Domain domain) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] corners = domain.points();
    List<Site> inside = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      inside.add(Site.of(0, mixture(corners, random)));
    }
    List<double[][]> lines =
        IntStream.range(1, COUNT)
            .mapToObj(i -> new double[][] {inside.get(i - 1).point(), inside.get(i).point()})
            .toList();
    inside.removeIf(
        site -> domain.levels().stream().anyMatch(level -> level.at(site.point()).value() > 0));
    return new Samples(
        inside, lines, x -> !domain.isOutline() || holds(Polytope.polygon(domain.points()), x));
  }

  private static double[] mixture(double[][] corners, SplittableRandom random) {
    double[] point = new double[corners[0].length];
    double total = 0;
    for (double[] corner : corners) {
      // Cubes spread the points towards the corners, and the constant keeps them inside.
      double weight = 1e-3 + Math.pow(random.nextDouble(), 3);
      Vectors.addScaled(point, weight, corner);
      total += weight;
    }
    return Vectors.times(1 / total, point);
  }
}
