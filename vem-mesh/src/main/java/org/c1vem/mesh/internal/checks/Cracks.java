package org.c1vem.mesh.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Opposite;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells the faces of a crack from a seam that round-off has opened. A seam is a connected set of
 * free sides with a gap to those opposite. Round-off gives gaps of either sign, no wider than the
 * repairs reach, and as uneven as they are wide.
 */
final class Cracks {
  /** No repair reaches further than this share of a side, so a wider gap ends a seam. */
  private static final double NARROW = Tolerances.ROUNDED;

  /** Rounding errors are this many times straighter than they are large once in as many sides. */
  private static final double STRAIGHT = 1000;

  /** The vertices on the faces of cracks. */
  final BitSet vertices = new BitSet();

  /** A vertex of a crack that only its straight faces tell from round-off, or −1. */
  int doubtful = -1;

  private final OpenBoundary open;
  private final Facet[] sides;
  private final @Nullable Opposite[] opposites;

  /** In a conforming mesh, all sides that face each other are a crack's. */
  Cracks(OpenBoundary open, boolean conforming) {
    this.open = open;
    sides = IntStream.range(0, open.facets.length).mapToObj(this::outward).toArray(Facet[]::new);
    Limits limits = new Limits(sides.length);
    opposites =
        Opposite.ofAll(
            sides, (side, pairs) -> limits.spend(pairs / 16, open.cells, side.vertices[0]));
    List<Integer> facing =
        IntStream.range(0, sides.length).filter(s -> opposites[s] != null).boxed().toList();
    if (conforming) {
      facing.forEach(this::mark);
    } else {
      seams(
              facing.stream()
                  .filter(s -> gap(s) != 0 && Math.abs(gap(s)) <= NARROW * sides[s].width())
                  .toList())
          .forEach(this::judge);
    }
  }

  /** Returns whether a side has a vertex on a crack. */
  boolean touches(Facet side) {
    return Arrays.stream(side.vertices).anyMatch(vertices::get);
  }

  /** The cells are not oriented yet, and a polyhedron may not even be closed. */
  private Facet outward(int side) {
    Cells cells = open.cells;
    int cell = open.boundary.cell(side);
    Facet facet = open.facets[side];
    boolean inward =
        cells.dimension == 2
            ? cells.signedMeasure(cell) < 0
            : facet.height(Loops.mean(cells.points(open.topology.incident(3, cell, 0)))) > 0;
    return inward ? facet.reversed() : facet;
  }

  private Collection<List<Integer>> seams(List<Integer> gaping) {
    DisjointSets joined = new DisjointSets(open.cells.vertexCount());
    for (int s : gaping) {
      Arrays.stream(sides[s].vertices).forEach(v -> joined.join(v, opposite(s).vertices[0]));
    }
    return gaping.stream()
        .collect(Collectors.groupingBy(s -> joined.find(sides[s].vertices[0])))
        .values();
  }

  private void judge(List<Integer> seam) {
    if (seam.stream().anyMatch(s -> gap(s) < 0)) {
      return;
    }
    if (seam.stream().anyMatch(s -> gap(s) > open.fileReach(sides[s].vertices))) {
      seam.forEach(this::mark);
    } else if (isStraightWedge(seam)) {
      seam.forEach(this::mark);
      doubtful = sides[seam.get(0)].vertices[0];
    }
  }

  /** Returns whether the faces meet at a tip, and are far straighter than they are apart. */
  private boolean isStraightWedge(List<Integer> seam) {
    Map<Integer, List<Facet>> around = new HashMap<>();
    for (int s : seam) {
      Arrays.stream(sides[s].vertices)
          .forEach(v -> around.computeIfAbsent(v, key -> new ArrayList<>()).add(sides[s]));
    }
    boolean hasTip = false;
    double bend = -1;
    for (List<Facet> meeting : around.values()) {
      Facet first = meeting.get(0);
      for (Facet other : meeting.subList(1, meeting.size())) {
        if (Vectors.dot(first.normal, other.normal) < 0) {
          hasTip = true;
        } else {
          bend =
              Math.max(
                  bend,
                  Vectors.distance(first.normal, other.normal)
                      * Math.min(first.width(), other.width()));
        }
      }
    }
    double least = STRAIGHT * bend;
    return hasTip
        && bend >= 0
        && seam.stream().anyMatch(s -> gap(s) > least + STRAIGHT * sides[s].roundOff());
  }

  private void mark(int side) {
    IntStream.concat(Arrays.stream(sides[side].vertices), Arrays.stream(opposite(side).vertices))
        .forEach(vertices::set);
  }

  private Facet opposite(int side) {
    return sides[Objects.requireNonNull(opposites[side]).side()];
  }

  private double gap(int side) {
    return Objects.requireNonNull(opposites[side]).gap();
  }
}
