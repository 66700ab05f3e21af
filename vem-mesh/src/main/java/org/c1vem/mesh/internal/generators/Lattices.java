package org.c1vem.mesh.internal.generators;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.c1vem.mesh.internal.drafting.Draft;
import org.c1vem.mesh.internal.drafting.Loops;
import org.jspecify.annotations.Nullable;

/**
 * Squares, cubes and hexagons in any convex part of (−1, 1)^d, as the Voronoi cells of the lattice
 * points that lie in it. Where the boundary cuts off a cell's centre, the neighbours share the rest
 * of that cell, so there are no slivers and all cells are convex.
 */
final class Lattices {
  /** In the plane, edges below this share of the spacing are collapsed. */
  private static final double SHORT = 0.12;

  /** In space, the lattice is shifted if an edge is below this share of the spacing. */
  private static final double TINY = 0.02;

  private static final int SHIFTS = 6;
  private static final double[] SHIFT_STEP = {0.8191725, 0.6710436, 0.5497005};

  private Lattices() {}

  static Draft mesh(Region region, int n, boolean staggered, int threads) {
    double spacing = 2.0 / n;
    double enough =
        region.dimension == 2 ? 0 : TINY * Math.min(spacing, region.outline.shortestEdge());
    Draft best = null;
    for (int shift = 0; shift < SHIFTS && (best == null || best.shortestEdge() < enough); shift++) {
      Draft mesh = shifted(region, n, staggered, shift, threads);
      if (mesh != null && (best == null || mesh.shortestEdge() > best.shortestEdge())) {
        best = mesh;
      }
    }
    if (best == null) {
      throw VoronoiWelder.misfit();
    }
    if (region.dimension == 2) {
      collapse(best, region, SHORT * spacing);
    }
    return region.toGlobal(best);
  }

  private static @Nullable Draft shifted(
      Region region, int n, boolean staggered, int shift, int threads) {
    int d = region.dimension;
    DoubleStream.Builder inside = DoubleStream.builder();
    for (int c = 0; c < Grids.power(n, d); c++) {
      double[] seed = new double[3];
      for (int i = 0; i < d; i++) {
        double offset = 0.4 * ((0.5 + shift * SHIFT_STEP[i]) % 1 - 0.5);
        offset += staggered && i == 0 ? (c / n % n % 2 == 0 ? -0.25 : 0.25) : 0;
        seed[i] = (2 * (c / Grids.power(n, i) % n + offset) + 1 - n) / n - region.middle[i];
      }
      if (region.depth(seed) >= -region.noise) {
        Arrays.stream(seed).forEach(inside);
      }
    }
    double[] seeds = inside.build().toArray();
    seeds = seeds.length > 0 ? seeds : Arrays.copyOf(Loops.mean(region.corners), 3);
    return VoronoiWelder.tryToWeld(new VoronoiDiagram(region, seeds, threads));
  }

  /** Merges the ends of short edges, into the one that is on all the walls that the other is on. */
  private static void collapse(Draft mesh, Region region, double limit) {
    int[] target = new int[mesh.vertices.size()];
    Arrays.setAll(target, v -> v);
    for (boolean again = true; again; ) {
      // Each cell changes once in a pass, so none can vanish.
      BitSet frozen = new BitSet();
      mesh.cells.stream()
          .filter(cell -> cell[0].length == 3)
          .forEach(cell -> Arrays.stream(cell[0]).forEach(frozen::set));
      again = false;
      for (int[][] cell : mesh.cells) {
        int[] loop = cell[0];
        for (int i = 0; i < 2 * loop.length; i++) {
          int from = loop[i / 2];
          int to = Loops.at(loop, i / 2 + (i % 2 == 0 ? 1 : -1));
          if (mesh.distance(from, to) < limit
              && !frozen.get(from)
              && !frozen.get(to)
              && staysOnItsWalls(region, mesh.vertex(from), mesh.vertex(to))) {
            target[from] = to;
            mesh.cells.stream()
                .filter(other -> Loops.indexOf(other[0], from) >= 0)
                .forEach(other -> Arrays.stream(other[0]).forEach(frozen::set));
            again = true;
          }
        }
      }
      for (int[][] cell : mesh.cells) {
        cell[0] = Loops.withoutRepeats(Arrays.stream(cell[0]).map(v -> target[v]).toArray());
      }
    }
    mesh.dropUnusedVertices();
  }

  private static boolean staysOnItsWalls(Region region, double[] from, double[] to) {
    double tolerance = 100 * region.noise;
    for (int w = 0; w < region.normals.length; w++) {
      if (region.depth(w, from[0], from[1], 0) < tolerance
          && region.depth(w, to[0], to[1], 0) >= tolerance) {
        return false;
      }
    }
    return true;
  }
}
