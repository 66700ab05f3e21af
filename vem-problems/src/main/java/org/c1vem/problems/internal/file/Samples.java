package org.c1vem.problems.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Mesh;

/** Scattered points of a mesh or a domain. */
final class Samples {
  private static final int COUNT = 200;

  private Samples() {}

  static List<Site> of(Mesh mesh) {
    SplittableRandom random = new SplittableRandom(1);
    int d = mesh.dimension();
    List<Site> inside = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      int cell = random.nextInt(mesh.cellCount());
      List<double[]> corners = new ArrayList<>();
      for (int vertex : mesh.incident(d, cell, 0)) {
        corners.add(mesh.vertex(vertex));
      }
      inside.add(Site.of(cell, mixture(corners, random)));
    }
    return inside;
  }

  /** The points are in the domain's convex hull, and within its levels. */
  static List<Site> of(Domain domain) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> corners = List.of(domain.points());
    List<Site> inside = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      inside.add(Site.of(0, mixture(corners, random)));
    }
    inside.removeIf(
        site -> domain.levels().stream().anyMatch(level -> level.at(site.point()).value() > 0));
    return inside;
  }

  private static double[] mixture(List<double[]> corners, SplittableRandom random) {
    double[] point = new double[corners.get(0).length];
    double total = 0;
    for (double[] corner : corners) {
      double weight = 1e-3 + Math.pow(random.nextDouble(), 3);
      Vectors.addScaled(point, weight, corner);
      total += weight;
    }
    return Vectors.times(1 / total, point);
  }
}
