package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.ComputationException;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.Loops;
import org.jspecify.annotations.Nullable;

/**
 * Joins separately computed Voronoi cells into one mesh. Where more than d + 1 cells meet, a
 * tolerance decides which vertices are one. The result is checked facet by facet, and the tolerance
 * raised until all cells agree.
 */
final class VoronoiWelder {
  /** An edge this short, as a fraction of its cell's radius, comes from seeds that were rounded. */
  private static final double SPURIOUS = 1e-6;

  private static final double GAP = 300;

  private record Piece(double[] position, int[][] facets, int[] labels, double radius) {}

  private final int dimension;
  private final double reach;
  private final Piece[] pieces;
  private final int[] start;

  /** Which vertices of all the pieces are one. */
  private final DisjointSets same;

  private VoronoiWelder(VoronoiDiagram diagram, double tolerance, double reach) {
    dimension = diagram.region.dimension;
    this.reach = reach;
    pieces = new Piece[diagram.count];
    diagram.forEachCell(
        tolerance,
        (cell, seed) -> {
          double[] position = new double[3 * cell.count];
          Arrays.setAll(position, i -> cell.position[i] + diagram.seeds[3 * seed + i % 3]);
          pieces[seed] =
              new Piece(
                  position, cell.facets(), cell.facetLabels(), Math.sqrt(cell.squaredRadius()));
        });
    start = new int[pieces.length + 1];
    for (int c = 0; c < pieces.length; c++) {
      start[c + 1] = start[c] + pieces[c].position.length / 3;
    }
    same = new DisjointSets(start[pieces.length]);
  }

  /** Returns the mesh in the region's local coordinates, with cell i round seed i. */
  static MutableMesh weld(VoronoiDiagram diagram) {
    MutableMesh mesh = tryToWeld(diagram);
    if (mesh == null) {
      throw misfit();
    }
    return mesh;
  }

  static ComputationException misfit() {
    return new ComputationException(
        "the Voronoi cells do not fit together in double precision: some seeds, or faces of the"
            + " domain, are nearly but not quite degenerate; give them with more digits");
  }

  static @Nullable MutableMesh tryToWeld(VoronoiDiagram diagram) {
    ConvexDomain region = diagram.region;
    MutableMesh fallback = null;
    double largest = Math.max(region.roundOff, 3e-6 * region.size);
    for (double tolerance = region.roundOff; tolerance <= largest; tolerance *= 10) {
      VoronoiWelder welder = new VoronoiWelder(diagram, tolerance, 30 * tolerance);
      MutableMesh mesh = welder.join();
      if (mesh == null && fallback == null) {
        // Walls that are nearly coplanar must be cut sharply, but meet along an uncertain line.
        welder = new VoronoiWelder(diagram, region.roundOff / 32, 30 * tolerance);
        mesh = welder.join();
      }
      // A raised tolerance may merge only what is far smaller than all else, or it would warp
      // faces.
      if (mesh != null
          && !welder.hasSpuriousEdge(mesh, fallback == null ? 0 : GAP * welder.reach)) {
        return mesh;
      }
      fallback = fallback == null ? mesh : fallback;
    }
    return fallback;
  }

  private boolean hasSpuriousEdge(MutableMesh mesh, double least) {
    for (int c = 0; c < pieces.length; c++) {
      if (mesh.shortestEdge(mesh.cells.get(c)) < Math.max(least, SPURIOUS * pieces[c].radius)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable MutableMesh join() {
    for (int c = 0; c < pieces.length; c++) {
      for (int f = 0; f < pieces[c].facets.length; f++) {
        int[] facet = pieces[c].facets[f];
        int other = pieces[c].labels[f];
        int[] twin = other >= 0 && other < c ? facetTowards(other, c) : new int[0];
        for (int i = 0; i < facet.length; i++) {
          uniteIfClose(c, facet[i], c, Loops.at(facet, i + 1));
          for (int v : twin) {
            uniteIfClose(c, facet[i], other, v);
          }
        }
      }
    }
    MutableMesh mesh = new MutableMesh(dimension);
    int[] number = new int[start[pieces.length]];
    for (int c = 0; c < pieces.length; c++) {
      for (int v = start[c]; v < start[c + 1]; v++) {
        int at = 3 * (v - start[c]);
        number[v] =
            same.find(v) < v
                ? number[same.find(v)]
                : mesh.addVertex(Arrays.copyOfRange(pieces[c].position, at, at + dimension));
      }
      int[][] facets = pieces[c].facets;
      int first = start[c];
      Arrays.setAll(
          facets, f -> Loops.withoutRepeats(Loops.map(facets[f], v -> number[first + v])));
    }
    for (int c = 0; c < pieces.length; c++) {
      List<int[]> facets = new ArrayList<>();
      for (int f = 0; f < pieces[c].facets.length; f++) {
        int[] facet = pieces[c].facets[f];
        int other = pieces[c].labels[f];
        if (facet.length >= dimension) {
          if (other == ConvexCell.UNBOUNDED
              || (other >= 0 && !areTwins(facet, facetTowards(other, c)))) {
            return null;
          }
          facets.add(facet);
        }
      }
      if (facets.size() <= dimension) {
        return null;
      }
      mesh.addCell(dimension == 3 ? facets.toArray(int[][]::new) : new int[][] {chain(facets)});
    }
    return mesh;
  }

  private static int[] chain(List<int[]> sides) {
    int[] loop = new int[sides.size()];
    loop[0] = sides.get(0)[0];
    for (int i = 1; i < loop.length; i++) {
      for (int[] side : sides) {
        loop[i] = side[0] == loop[i - 1] ? side[1] : loop[i];
      }
    }
    return loop;
  }

  private static boolean areTwins(int[] facet, int[] twin) {
    int shift = Loops.indexOf(twin, facet[0]);
    boolean equal = shift >= 0 && twin.length == facet.length;
    for (int i = 0; equal && i < facet.length; i++) {
      equal = facet[i] == Loops.at(twin, shift - i) && Loops.indexOf(facet, facet[i]) == i;
    }
    return equal;
  }

  private int[] facetTowards(int from, int to) {
    int f = Loops.indexOf(pieces[from].labels, to);
    return f < 0 ? new int[0] : pieces[from].facets[f];
  }

  private void uniteIfClose(int cell, int v, int other, int u) {
    for (int i = 0; i < dimension; i++) {
      if (Math.abs(pieces[cell].position[3 * v + i] - pieces[other].position[3 * u + i]) > reach) {
        return;
      }
    }
    same.join(start[cell] + v, start[other] + u);
  }
}
