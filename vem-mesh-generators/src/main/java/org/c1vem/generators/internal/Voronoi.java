package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Clipped Voronoi meshes, of random or of given seeds. */
public final class Voronoi {
  private static final int LLOYD_STEPS = 10;

  private Voronoi() {}

  /** Returns a mesh in the region's local coordinates. */
  static MutableMesh relaxed(ConvexDomain region, int cells, Random random, int threads) {
    double[] seeds = SeedTree.sorted(region.sample(cells, random));
    VoronoiDiagram diagram = new VoronoiDiagram(region, seeds, threads);
    diagram.relax(LLOYD_STEPS, 0, region::contains);
    ShortEdges.lengthenAll(diagram, 0, Double.POSITIVE_INFINITY);
    return VoronoiWelder.weld(diagram);
  }

  /** Returns the mesh whose cell i is that of seed i. */
  public static MeshData ofSeeds(Domain domain, double[][] seeds, int threads) {
    if (seeds.length == 0) {
      throw new InvalidInputException("a Voronoi mesh needs at least one seed");
    }
    if (!GeneralDomains.isHull(domain)) {
      throw GeneralDomains.refusal("the Voronoi cells of given seeds", domain);
    }
    String title = "voronoi:" + seeds.length;
    ConvexDomain region = new ConvexDomain(domain.points());
    MeshFamily.VORONOI.requireRoom(title, seeds.length, 1, region.dimension);
    double[] local = new double[3 * seeds.length];
    for (int i = 0; i < seeds.length; i++) {
      String seed = "Voronoi seed " + i + ", ";
      if (seeds[i].length != region.dimension || !Vectors.isFinite(seeds[i])) {
        throw new InvalidInputException(
            seed
                + Messages.point(seeds[i])
                + ", must have "
                + region.dimension
                + " finite coordinates");
      }
      double[] point = region.toLocal(seeds[i]);
      if (region.depth(point) < -region.roundOff) {
        throw new InvalidInputException(seed + Messages.point(seeds[i]) + ", is outside " + region);
      }
      System.arraycopy(point, 0, local, 3 * i, point.length);
    }
    requireDistinct(seeds);
    return region
        .toGlobal(VoronoiWelder.weld(new VoronoiDiagram(region, local, threads)))
        .toData(title);
  }

  private static void requireDistinct(double[][] seeds) {
    Map<List<Double>, Integer> seen = new HashMap<>();
    for (int i = 0; i < seeds.length; i++) {
      // Adding 0 turns −0 into 0.
      Integer twin = seen.put(Arrays.stream(seeds[i]).mapToObj(x -> x + 0.0).toList(), i);
      if (twin != null) {
        throw new InvalidInputException(
            "Voronoi seeds " + twin + " and " + i + " are both at " + Messages.point(seeds[i]));
      }
    }
  }
}
