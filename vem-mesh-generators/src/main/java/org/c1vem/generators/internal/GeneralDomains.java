package org.c1vem.generators.internal;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.PlaneDomain;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.text.Messages;

/** Meshes of the domains that are not the convex hull of their points. */
final class GeneralDomains {
  private GeneralDomains() {}

  static boolean isHull(Domain domain) {
    return domain.levels().isEmpty() && (!domain.isOutline() || dent(domain).isEmpty());
  }

  /** Returns a corner at which an outline is not convex. */
  private static Optional<double[]> dent(Domain domain) {
    List<double[]> corners = PlaneDomain.trueCorners(domain.points());
    int n = corners.size();
    return IntStream.range(0, n)
        .filter(
            i ->
                Loops.turn(corners.get((i + n - 1) % n), corners.get(i), corners.get((i + 1) % n))
                    < -1e-9)
        .mapToObj(corners::get)
        .findFirst();
  }

  static InvalidInputException refusal(String subject, Domain domain) {
    return new InvalidInputException(
        subject
            + " cannot fill "
            + (domain.levels().isEmpty()
                ? "a polygon that is not convex, as this one is at "
                    + Messages.point(dent(domain).orElseThrow())
                : "a domain with a level")
            + "; use voronoi:CELLS"
            + (domain.dimension() == 2 ? " or delaunay:CELLS" : ""));
  }

  static MutableMesh mesh(
      MeshFamily generator, Domain domain, int cells, Random random, int threads) {
    ConvexDomain hull = new ConvexDomain(domain.points());
    if (domain.dimension() == 3) {
      return SolidVoronoi.mesh(domain, hull, cells, random, threads);
    }
    List<double[]> outline =
        domain.isOutline()
            ? PlaneDomain.trueCorners(domain.points())
            : List.of(hull.outline.points(hull.outline.cells.get(0)[0]));
    PlaneDomain plane = PlaneDomain.of(domain, outline, cells);
    return plane.withCuspsJoined(
        generator == MeshFamily.VORONOI
            ? PlaneVoronoi.mesh(plane, cells, random, threads)
            : PlaneDelaunay.mesh(plane, cells, random));
  }
}
