package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.jspecify.annotations.Nullable;

/**
 * Squares, cubes and hexagons in any convex domain, as the Voronoi cells of the lattice points that
 * lie in it. Where the boundary cuts off a cell's centre, the neighbours share the rest of that
 * cell, so there are no slivers and all cells are convex.
 *
 * <p>Nearness must be measured in cells, or long hexagons would be no hexagons and cuts would leave
 * slivers. So the work is done in (−1, 1)^d stretched until the spacing is the same on all axes.
 */
final class Lattices {
  /** In 2D, edges below this fraction of the spacing collapse. Half of it cut ρ or η to ¼. */
  private static final double SHORT = 0.12;

  /** In space, the lattice is shifted if an edge is below this fraction of the spacing. */
  private static final double TINY = 0.02;

  private static final int SHIFTS = 6;

  /** 1/φ, 1/φ² and 1/φ³ with φ⁴ = φ + 1: a low-discrepancy (Kronecker) sequence. */
  private static final double[] SHIFT_STEP = {0.8191725, 0.6710436, 0.5497005};

  private Lattices() {}

  /** Returns a mesh of the domain as it lies in (−1, 1)^d, with n[i] cells along axis i. */
  static MutableMesh mesh(ReferenceMap reference, int[] n, boolean staggered, int threads) {
    return unstretch(stretched(reference.preimage(stretch(n)), n, staggered, threads), n);
  }

  /** Returns the grid with its inner vertices moved at random. */
  static MutableMesh perturbed(ReferenceMap reference, int[] n, Random random, int threads) {
    ConvexDomain region = reference.preimage(stretch(n));
    return unstretch(Distortion.perturb(stretched(region, n, false, threads), region, random), n);
  }

  private static int least(int[] n) {
    return Arrays.stream(n).min().orElseThrow();
  }

  private static double[] stretch(int[] n) {
    return Arrays.stream(n).mapToDouble(count -> (double) count / least(n)).toArray();
  }

  private static MutableMesh unstretch(MutableMesh mesh, int[] n) {
    double[] stretch = stretch(n);
    mesh.vertices.forEach(point -> Arrays.setAll(point, i -> point[i] / stretch[i]));
    return mesh;
  }

  private static MutableMesh stretched(
      ConvexDomain region, int[] n, boolean staggered, int threads) {
    double spacing = 2.0 / least(n);
    double enough =
        region.dimension == 2 ? 0 : TINY * Math.min(spacing, region.outline.shortestEdge());
    MutableMesh best = null;
    for (int shift = 0; shift < SHIFTS && (best == null || best.shortestEdge() < enough); shift++) {
      MutableMesh mesh = shifted(region, n, staggered, shift, threads);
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

  private static @Nullable MutableMesh shifted(
      ConvexDomain region, int[] n, boolean staggered, int shift, int threads) {
    int d = region.dimension;
    int least = least(n);
    DoubleStream.Builder inside = DoubleStream.builder();
    for (int c = 0; c < Grids.product(n, d); c++) {
      double[] seed = new double[3];
      for (int i = 0; i < d; i++) {
        double offset = 0.4 * ((0.5 + shift * SHIFT_STEP[i]) % 1 - 0.5);
        offset += staggered && i == 0 ? (Grids.index(c, n, 1) % 2 == 0 ? -0.25 : 0.25) : 0;
        seed[i] = (2 * (Grids.index(c, n, i) + offset) + 1 - n[i]) / least - region.middle[i];
      }
      if (region.depth(seed) >= -region.roundOff) {
        Arrays.stream(seed).forEach(inside);
      }
    }
    double[] seeds = inside.build().toArray();
    // One cell may replace a coarse lattice, but not for one that is fine along some axis.
    if (seeds.length == 0 && Arrays.stream(n).anyMatch(count -> count > least)) {
      if (shift > 0) {
        return null;
      }
      throw new InvalidInputException(
          "with these counts, no cell of the mesh of the bounding box has its centre in the domain;"
              + " raise the least count, which is "
              + least
              + ", or use voronoi:CELLS");
    }
    seeds = seeds.length > 0 ? seeds : Arrays.copyOf(Loops.mean(region.corners), 3);
    return VoronoiWelder.tryToWeld(new VoronoiDiagram(region, seeds, threads));
  }

  /** Merges the ends of short edges, into the one that is on all the walls that the other is on. */
  private static void collapse(MutableMesh mesh, ConvexDomain region, double limit) {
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
                .filter(other -> Loops.contains(other[0], from))
                .forEach(other -> Arrays.stream(other[0]).forEach(frozen::set));
            again = true;
          }
        }
      }
      for (int[][] cell : mesh.cells) {
        cell[0] = Loops.withoutRepeats(Loops.map(cell[0], v -> target[v]));
      }
    }
    mesh.dropUnusedVertices();
  }

  private static boolean staysOnItsWalls(ConvexDomain region, double[] from, double[] to) {
    double tolerance = 100 * region.roundOff;
    for (int w = 0; w < region.normals.length; w++) {
      if (region.depth(w, from[0], from[1], 0) < tolerance
          && region.depth(w, to[0], to[1], 0) >= tolerance) {
        return false;
      }
    }
    return true;
  }
}
