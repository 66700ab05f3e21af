package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.c1vem.api.ComputationException;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.PlaneDomain;
import org.c1vem.generators.internal.plane.Clipping;
import org.c1vem.generators.internal.plane.Subdomain;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Voronoi meshes of plane domains that are not convex polygons. */
final class PlaneVoronoi implements VoronoiDiagram.Confinement {
  private static final int LLOYD_STEPS = 14;
  private static final int ATTEMPTS = 12;
  private static final double ACCEPTABLE = 0.5;

  private final PlaneDomain domain;
  private final Subdomain whole;
  private final ConvexDomain box;

  /** The width of a cell, or its length in a domain that is thinner than that. */
  private final double spacing;

  private PlaneVoronoi(PlaneDomain domain, int cells) {
    this.domain = domain;
    whole = Subdomain.of(domain);
    spacing = Math.max(Math.sqrt(domain.area / cells), domain.perimeter / (2 * cells));
    double[] middle = Loops.mean(domain.lower, domain.upper);
    double half = 0.55 * Vectors.distance(domain.lower, domain.upper);
    double[] reach = {half, half};
    Domain square = Domain.box(Vectors.minus(middle, reach), Vectors.plus(middle, reach));
    box = new ConvexDomain(square.points());
  }

  static MutableMesh mesh(PlaneDomain domain, int cells, Random random, int threads) {
    PlaneVoronoi voronoi = new PlaneVoronoi(domain, cells);
    Comparator<Clipping.Result> better =
        Comparator.<Clipping.Result>comparingInt(result -> -result.mesh().cells.size())
            .thenComparingDouble(Clipping.Result::quality);
    List<Clipping.Result> results = new ArrayList<>();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Clipping.of(domain, voronoi.cover(cells, random, threads), cells).ifPresent(results::add);
      // Among few cells the quality varies much with the seeds, and another try costs little.
      if (results.size() > Math.min(3, 1000 / cells)
          || results.stream()
              .anyMatch(
                  result -> result.quality() > ACCEPTABLE && result.mesh().cells.size() == cells)) {
        break;
      }
    }
    return results.stream()
        .max(better)
        .map(Clipping.Result::mesh)
        .orElseThrow(
            () ->
                new ComputationException(
                    "no Voronoi cells could be fitted to the domain's boundary; try more cells, or delaunay:CELLS"));
  }

  private MutableMesh cover(int cells, Random random, int threads) {
    List<double[]> points = new ArrayList<>();
    addGhostSeeds(box.middle, (box.upper[0] - box.lower[0]) / 2, random, points);
    int ghosts = points.size();
    whole.scatter(cells, domain, random, points);
    double[] seeds = new double[3 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      System.arraycopy(box.toLocal(points.get(i)), 0, seeds, 3 * i, 2);
    }
    VoronoiDiagram diagram = new VoronoiDiagram(box, seeds, threads);
    diagram.relax(LLOYD_STEPS, ghosts, this);
    ShortEdges.lengthenAll(diagram, ghosts, 0.7 * Math.sqrt(domain.area / cells));
    return box.toGlobal(VoronoiWelder.weld(diagram));
  }

  /** Fills the outside with ever sparser ghost seeds, as a long cell is slow to compute. */
  private void addGhostSeeds(double[] centre, double half, Random random, List<double[]> ghosts) {
    if (!domain.isNearBoundary(centre, 2 * half + 1.5 * spacing)) {
      if (!domain.contains(centre)) {
        double[] shift = {random.nextDouble() - 0.5, random.nextDouble() - 0.5};
        ghosts.add(Vectors.plus(centre, Vectors.times(half, shift)));
      }
    } else if (half > spacing) {
      for (int k = 0; k < 4; k++) {
        double[] shift = {k % 2 - 0.5, k < 2 ? -0.5 : 0.5};
        addGhostSeeds(Vectors.plus(centre, Vectors.times(half, shift)), half / 2, random, ghosts);
      }
    }
  }

  @Override
  public void centroid(ConvexCell cell, double[] seed, double[] shift) {
    double[] origin = {seed[0] + box.middle[0], seed[1] + box.middle[1]};
    if (!domain.isNearBoundary(origin, Math.sqrt(cell.squaredRadius()))) {
      cell.centroid(shift);
      return;
    }
    List<double[]> polygon = new ArrayList<>();
    for (int i = 0, v = 0; i < cell.count; i++, v = cell.neighbour[3 * v]) {
      polygon.add(
          new double[] {origin[0] + cell.position[3 * v], origin[1] + cell.position[3 * v + 1]});
    }
    double[] centre = whole.centreIn(polygon);
    if (Vectors.isFinite(centre) && domain.contains(centre)) {
      System.arraycopy(Vectors.minus(centre, origin), 0, shift, 0, 2);
    }
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return domain.contains(new double[] {x + box.middle[0], y + box.middle[1]});
  }
}
