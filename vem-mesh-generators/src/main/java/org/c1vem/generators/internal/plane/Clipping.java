package org.c1vem.generators.internal.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.Jts;
import org.c1vem.generators.internal.levels.PlaneDomain;
import org.c1vem.generators.internal.levels.PlaneDomain.Crossing;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;

/** Cuts convex cells that cover a plane domain down to it, and improves what is left. */
public final class Clipping {
  private static final int MOST_HALVINGS = 8;

  /** A vertex where an edge crosses the boundary, and whether it enters from its lesser end. */
  private record EdgeCut(int vertex, boolean enters) {}

  /** A mesh, with the quality of its worst cell at the boundary, from 0 to 1. */
  public record Result(MutableMesh mesh, double quality) {}

  private final PlaneDomain domain;
  private final MutableMesh cover;
  private final Polygons polygons = new Polygons();
  private final Map<Long, List<EdgeCut>> edgeCuts = new HashMap<>();

  private Clipping(PlaneDomain domain, MutableMesh cover) {
    this.domain = domain;
    this.cover = cover;
  }

  /**
   * Returns star-shaped cells, as near to the wanted number as merging can bring them, or nothing
   * if the cover meets the boundary in a degenerate way.
   */
  public static Optional<Result> of(PlaneDomain domain, MutableMesh cover, int wanted) {
    Clipping clipping = new Clipping(domain, cover);
    Polygons polygons = clipping.polygons;
    if (!clipping.clip()) {
      return Optional.empty();
    }
    Smoothing.apply(polygons);
    Agglomeration.reduce(polygons, wanted);
    Smoothing.apply(polygons);
    MutableMesh mesh = polygons.mesh;
    polygons.positions.forEach((v, position) -> mesh.vertices.set(v, position.onCurve()));
    double quality =
        polygons
            .cells()
            .filter(polygons::touchesBoundary)
            .mapToDouble(c -> polygons.quality(polygons.loop(c)))
            .min()
            .orElse(0);
    if (!(quality > 0)) {
      return Optional.empty();
    }
    polygons.cells().forEach(c -> mesh.addCell(polygons.loop(c)));

    return Optional.of(new Result(mesh, quality));
  }

  private boolean clip() {
    cover.vertices.forEach(polygons::addVertex);
    List<int[]> islands = cutEdges();
    List<int[]> loops = new ArrayList<>();
    for (int[][] cell : cover.cells) {
      if (!cut(cell[0], loops)) {
        return false;
      }
    }
    int cutLoops = loops.size();
    loops.addAll(islands);
    for (int round = 0; round < MOST_HALVINGS; round++) {

      List<List<int[]>> pieces = nest(loops, cutLoops);
      Set<int[]> invalid = Collections.newSetFromMap(new IdentityHashMap<>());
      pieces.stream().filter(piece -> !isValid(piece)).forEach(invalid::addAll);
      if (invalid.isEmpty()) {
        pieces.forEach(piece -> Agglomeration.addStarShaped(polygons, piece));
        return pieces.stream().mapToInt(List::size).sum() == loops.size();
      }
      loops.replaceAll(loop -> invalid.contains(loop) ? withHalvedChords(loop) : loop);
    }
    return false;
  }

  /**
   * Puts the vertices on the boundary, and returns the loops of the curves that no edge crosses.
   */
  private List<int[]> cutEdges() {
    List<List<BoundaryPoint>> given =
        domain.curves.stream().<List<BoundaryPoint>>map(curve -> new ArrayList<>()).toList();
    Map<BoundaryPoint, Integer> numbers = new HashMap<>();
    for (int[][] cell : cover.cells) {
      for (int i = 0; i < cell[0].length; i++) {
        int a = cell[0][i];
        int b = Loops.at(cell[0], i + 1);
        for (Crossing crossing :
            a < b ? domain.crossings(cover.vertex(a), cover.vertex(b)) : List.<Crossing>of()) {
          BoundaryPoint position =
              new BoundaryPoint(domain.curves.get(crossing.curve()), crossing.place(), false);
          int vertex = polygons.addVertex(position);
          numbers.put(position, vertex);
          given.get(crossing.curve()).add(position);
          edgeCuts
              .computeIfAbsent(Loops.edge(a, b), k -> new ArrayList<>())
              .add(new EdgeCut(vertex, crossing.enters()));
        }
      }
    }
    List<int[]> islands = new ArrayList<>();
    for (int r = 0; r < given.size(); r++) {
      int[] loop =
          BoundaryPoint.around(domain.curves.get(r), given.get(r), Double.POSITIVE_INFINITY)
              .stream()
              .mapToInt(position -> numbers.computeIfAbsent(position, polygons::addVertex))
              .toArray();
      for (int i = 0; i < loop.length; i++) {
        polygons.following.put(loop[i], Loops.at(loop, i + 1));
      }
      if (given.get(r).isEmpty()) {
        islands.add(loop);
      }
    }
    return islands;
  }

  /** Adds the loops of a cell's parts in the domain. Returns whether they all close. */
  private boolean cut(int[] cell, List<int[]> loops) {
    List<Integer> path = new ArrayList<>();
    Set<Integer> entries = new LinkedHashSet<>();
    for (int i = 0; i < cell.length; i++) {
      int next = Loops.at(cell, i + 1);
      path.add(cell[i]);
      List<EdgeCut> crossed = edgeCuts.getOrDefault(Loops.edge(cell[i], next), List.of());
      for (int k = 0; k < crossed.size(); k++) {
        EdgeCut edgeCut = crossed.get(cell[i] < next ? k : crossed.size() - 1 - k);
        path.add(edgeCut.vertex);
        if (edgeCut.enters == (cell[i] < next)) {
          entries.add(edgeCut.vertex);
        }
      }
    }
    if (path.size() == cell.length && domain.contains(cover.vertex(cell[0]))) {
      loops.add(cell);
    }
    while (!entries.isEmpty()) {
      List<Integer> loop = new ArrayList<>();
      int first = entries.iterator().next();
      int v = first;
      do {
        if (!entries.remove(v)) {
          return false;
        }
        int at = path.indexOf(v);
        do {
          loop.add(v);
          v = path.get(++at % path.size());
        } while (!polygons.positions.containsKey(v));
        do {
          loop.add(v);
          v = polygons.next(v);
        } while (!path.contains(v));
      } while (v != first);
      loops.add(Loops.of(loop));
    }
    return true;
  }

  /** Makes each curve that no edge crosses a piece, or a hole in the piece round it. */
  private List<List<int[]>> nest(List<int[]> loops, int cutLoops) {
    List<List<int[]>> pieces = new ArrayList<>();
    boolean plain =
        cutLoops == loops.size()
            || loops.stream().limit(cutLoops).anyMatch(loop -> polygons.area(loop) <= 0);
    if (plain) {
      loops.stream().limit(cutLoops).forEach(loop -> pieces.add(List.of(loop)));
    } else {
      Jts.nest(loops.stream().map(loop -> List.of(polygons.mesh.points(loop))).toList())
          .forEach(group -> pieces.add(group.stream().map(loops::get).toList()));
    }
    return pieces;
  }

  private boolean isValid(List<int[]> piece) {
    int[] outer = piece.get(0);
    return (piece.size() == 1 && Arrays.stream(outer).noneMatch(polygons.positions::containsKey))
        || (polygons.area(outer) > 0
            && Jts.polygon(piece.stream().map(loop -> List.of(polygons.mesh.points(loop))).toList())
                .isValid());
  }

  /** A chord may cut off a vertex that its arc goes round. Shorter ones will not. */
  private int[] withHalvedChords(int[] loop) {
    IntList finer = new IntList();
    for (int i = 0; i < loop.length; i++) {
      int next = Loops.at(loop, i + 1);
      finer.add(loop[i]);
      if (polygons.next(loop[i]) == next && polygons.bend(loop[i], next) > 1e-9) {
        int middle =
            polygons.addVertex(polygons.position(loop[i]).towards(polygons.position(next), 0.5));
        polygons.following.put(loop[i], middle);
        polygons.following.put(middle, next);
        finer.add(middle);
      }
    }
    return finer.toArray();
  }
}
