package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;

/**
 * The Voronoi cells of movable seeds in a region, each computed by itself and about its seed. A
 * facet's label is the seed beyond it, or ~w for wall w.
 */
final class VoronoiDiagram {
  private static final int BLOCK = 64;

  /** Going past the barycentre by this factor about halves the number of Lloyd steps. */
  private static final double OVER_RELAXATION = 1.7;

  /** Further seeds cut off only small corners, which hardly move a barycentre. */
  private static final double ROUGH_REACH = 1.6;

  /** The domain that relaxation keeps the seeds in, in the region's local coordinates. */
  interface Confinement {
    /** Writes the way from a seed to the barycentre of its cell's part in the domain. */
    default void centroid(ConvexCell cell, double[] seed, double[] shift) {
      cell.centroid(shift);
    }

    boolean contains(double x, double y, double z);
  }

  final ConvexDomain region;

  /** Local coordinates: x, y, z in turn. */
  final double[] seeds;

  final int count;
  private final int threads;
  private final SeedTree tree;
  private final int[][] lastLabels;

  VoronoiDiagram(ConvexDomain region, double[] seeds, int threads) {
    this.region = region;
    this.seeds = seeds;
    this.count = seeds.length / 3;
    this.threads = count < 8 * BLOCK ? 1 : threads;
    tree = new SeedTree(seeds);
    lastLabels = new int[count][];
    Arrays.fill(lastLabels, new int[0]);
  }

  /** Hands each cell with its seed's index to an action, on several threads. */
  void forEachCell(double tolerance, ObjIntConsumer<ConvexCell> action) {
    forEachCell(tolerance, 2, action);
  }

  private void forEachCell(double tolerance, double reach, ObjIntConsumer<ConvexCell> action) {
    tree.refit();
    double spacing = region.size / Math.pow(count, 1.0 / region.dimension);
    Parallel.forEach(
        (count + BLOCK - 1) / BLOCK,
        threads,
        block -> {
          ConvexCell cell = new ConvexCell(region.dimension, tolerance);
          for (int i = block * BLOCK; i < Math.min(count, (block + 1) * BLOCK); i++) {
            int seed = tree.order[i];
            cell.reset(region.size);
            // Near walls come first, to bound the search for neighbours.
            clipByWalls(cell, seed, Double.NEGATIVE_INFINITY, spacing);
            tree.clip(cell, seed, lastLabels[seed], reach);
            if (cell.squaredRadius() >= spacing * spacing) {
              clipByWalls(cell, seed, spacing, Math.sqrt(cell.squaredRadius()));
            }
            lastLabels[seed] = cell.facetLabels();
            action.accept(cell, seed);
          }
        });
  }

  private void clipByWalls(ConvexCell cell, int seed, double nearest, double furthest) {
    for (int w = 0; w < region.normals.length; w++) {
      double depth = region.depth(w, seeds[3 * seed], seeds[3 * seed + 1], seeds[3 * seed + 2]);
      if (depth >= nearest && depth < furthest) {
        double[] normal = region.normals[w];
        cell.clip(normal[0], normal[1], normal[2], depth, ~w);
      }
    }
  }

  /** Lloyd's relaxation within a domain: moves all but the first seeds to their barycentres. */
  void relax(int steps, int pinned, Confinement domain) {
    double[] moved = seeds.clone();
    for (int step = 0; step < steps; step++) {
      double factor = step == steps - 1 ? 1 : OVER_RELAXATION;
      forEachCell(
          region.roundOff,
          ROUGH_REACH,
          (cell, seed) -> {
            if (seed >= pinned) {
              double[] shift = new double[3];
              int s = 3 * seed;
              double[] from = Arrays.copyOfRange(seeds, s, s + 3);
              domain.centroid(cell, from, shift);
              double[] x = Vectors.plus(from, Vectors.times(factor, shift));
              double stride = domain.contains(x[0], x[1], x[2]) ? factor : 1;
              for (int i = 0; i < 3; i++) {
                moved[s + i] = seeds[s + i] + stride * shift[i];
              }
            }
          });
      System.arraycopy(moved, 0, seeds, 0, seeds.length);
    }
  }
}
