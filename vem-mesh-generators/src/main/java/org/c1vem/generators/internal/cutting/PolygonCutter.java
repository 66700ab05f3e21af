package org.c1vem.generators.internal.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cuts the polygons of a mesh along chords of {@link Contours}. A hanging node is an ordinary
 * vertex.
 */
public final class PolygonCutter {
  /**
   * A chord may miss a jump by this share of a layer's width, which is about its error in the
   * layer's effect.
   */
  private static final double OF_LAYER = 0.02;

  /**
   * The same share of the cell's diameter, for a jump with no second one in reach: a turn of 14°.
   */
  private static final double OF_CELL = 0.03;

  /** And a smooth contour, in units of their spacing, so that the chords keep their order. */
  private static final double OF_SPACING = 0.4;

  /** A chord that is so many times further off still does more good than harm. */
  private static final double STILL_USEFUL = 10;

  /**
   * A vertex moves onto a contour within this share of its cells' widths, which keeps them
   * star-shaped.
   */
  private static final double MOVE = 0.2;

  private final MutableMesh mesh;
  private final Contours contours;
  private final List<List<Contours.Chord>> chords;

  /** The new vertices on each edge, by their share of the way from its lower vertex. */
  private final Map<Long, TreeMap<Double, Integer>> inserted = new HashMap<>();

  private final double layerWidth;

  /** Takes the width of a layer between two jumps as a coarser mesh has shown it, or NaN. */
  public PolygonCutter(MutableMesh mesh, Contours contours, double knownWidth) {
    this.mesh = mesh;
    this.contours = contours;
    chords = new ArrayList<>(Collections.nCopies(mesh.cells.size(), List.of()));
    findChords(c -> true);
    layerWidth = Double.isNaN(knownWidth) ? medianLayerWidth() : knownWidth;
  }

  private void findChords(IntPredicate cells) {
    Parallel.forEach(
        chords.size(),
        Runtime.getRuntime().availableProcessors(),
        c -> {
          double[][] polygon = mesh.points(loop(c));
          if (cells.test(c)) {
            chords.set(
                c,
                contours.mayHide().test(polygon)
                    ? contours.across(polygon, Vectors.mean(polygon))
                    : List.of());
          }
        });
  }

  private int[] loop(int cell) {
    return mesh.cells.get(cell)[0];
  }

  private double medianLayerWidth() {
    double[] widths =
        chords.stream()
            .mapToDouble(PolygonCutter::leastGap)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return widths.length == 0 ? Double.NaN : widths[widths.length / 2];
  }

  /** Returns the least distance between two jumps on one edge of a cell. */
  private static double leastGap(List<Contours.Chord> chords) {
    List<Contours.Crossing> ends =
        chords.stream()
            .filter(Contours.Chord::isJump)
            .flatMap(chord -> Stream.of(chord.from(), chord.to()))
            .toList();
    return ends.stream()
        .flatMapToDouble(
            a ->
                ends.stream()
                    .filter(
                        b ->
                            a.edge() == b.edge() && b.share() - a.share() > Contours.THINNEST / 100)
                    .mapToDouble(b -> Vectors.distance(a.point(), b.point())))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  public double layerWidth() {
    return layerWidth;
  }

  /** Returns the cells in which a contour bends too much for a chord. */
  public BitSet tooCoarse() {
    BitSet cells = new BitSet();
    for (int c = 0; c < chords.size(); c++) {
      int cell = c;
      cells.set(c, !chords.get(c).stream().allMatch(chord -> follows(chord, cell, 1)));
    }
    return cells;
  }

  private boolean follows(Contours.Chord chord, int cell, double slack) {
    if (!chord.isJump()) {
      return !(Math.abs(contours.function().applyAsDouble(chord.middle()) - chord.level())
          > Math.sqrt(slack) * OF_SPACING);
    }
    double gap =
        slack
            * (Double.isNaN(layerWidth)
                ? OF_CELL * Loops.diameter(mesh.points(loop(cell)))
                : OF_LAYER * layerWidth);
    double[] normal = Loops.unitNormal(chord.from().point(), chord.to().point());
    // A step of the whole gap could pass over a layer.
    return DoubleStream.of(1, 0.25, 0.01)
        .anyMatch(
            share ->
                contours.passesWithin(
                    chord.level(), chord.middle(), Vectors.times(share * gap, normal)));
  }

  /**
   * Cuts the cells in place, and returns whether the mesh has changed. Parts take their cell's
   * place in the list.
   *
   * @param boundary for each edge on the boundary, what puts a point of it on the true one, or
   *     nothing if it must stay whole
   */
  public boolean cut(Map<Long, Optional<UnaryOperator<double[]>>> boundary) {
    BitSet moved = moveVertices(boundary.keySet());
    findChords(c -> Arrays.stream(loop(c)).anyMatch(moved::get));
    List<List<int[]>> cuts = new ArrayList<>();
    for (int c = 0; c < chords.size(); c++) {
      cuts.add(new ArrayList<>());
      for (Contours.Chord chord : usefulChords(c)) {
        if (Stream.of(chord.from(), chord.to())
            .map(ends(c))
            .allMatch(
                edge ->
                    boundary
                        .getOrDefault(Loops.edge(edge[0], edge[1]), Optional.of(x -> x))
                        .isPresent())) {
          cuts.get(c).add(new int[] {vertexAt(c, chord.from()), vertexAt(c, chord.to())});
        }
      }
    }
    inserted.forEach(
        (edge, points) ->
            boundary
                .getOrDefault(edge, Optional.empty())
                .ifPresent(
                    onCurve ->
                        points
                            .values()
                            .forEach(v -> mesh.vertices.set(v, onCurve.apply(mesh.vertex(v))))));
    List<int[][]> parents = new ArrayList<>(mesh.cells);
    mesh.cells.clear();
    for (int c = 0; c < parents.size(); c++) {
      List<int[]> parts =
          new ArrayList<>(
              List.of(
                  Loops.edges(parents.get(c)[0]).stream()
                      .flatMapToInt(
                          edge -> Arrays.stream(path(edge[0], edge[1])).filter(v -> v != edge[1]))
                      .toArray()));
      cuts.get(c).forEach(cut -> split(parts, cut[0], cut[1]));
      parts.forEach(mesh::addCell);
    }
    return mesh.cells.size() > parents.size() || !moved.isEmpty();
  }

  private List<Contours.Chord> usefulChords(int cell) {
    return chords.get(cell).stream()
        .filter(
            chord -> chord.from().edge() != chord.to().edge() && follows(chord, cell, STILL_USEFUL))
        .toList();
  }

  private Function<Contours.Crossing, int[]> ends(int cell) {
    return at -> new int[] {loop(cell)[at.edge()], Loops.at(loop(cell), at.edge() + 1)};
  }

  /** Moves each inner vertex that is near a contour onto it, so that no sliver is cut off. */
  private BitSet moveVertices(Set<Long> boundary) {
    double[] reach = new double[mesh.vertices.size()];
    Arrays.fill(reach, Double.POSITIVE_INFINITY);
    for (int[][] cell : mesh.cells) {
      Polytope polygon = mesh.polytope(cell);
      for (int[] edge : Loops.edges(cell[0])) {
        double limit =
            boundary.contains(Loops.edge(edge[0], edge[1]))
                ? 0
                : MOVE
                    * Math.min(
                        polygon.measure() / polygon.diameter(), mesh.distance(edge[0], edge[1]));
        Arrays.stream(edge).forEach(v -> reach[v] = Math.min(reach[v], limit));
      }
    }
    Map<Integer, double[]> targets = new HashMap<>();
    for (int c = 0; c < chords.size(); c++) {
      for (Contours.Chord chord : usefulChords(c)) {
        for (Contours.Crossing at : List.of(chord.from(), chord.to())) {
          int v = ends(c).apply(at)[at.share() < 0.5 ? 0 : 1];
          double distance = Vectors.distance(mesh.vertex(v), at.point());
          if (distance < reach[v] && !isOnJump(v, reach[v], at)) {
            reach[v] = distance;
            targets.put(v, at.point());
          }
        }
      }
    }
    BitSet moved = new BitSet();
    targets.forEach(
        (v, x) -> {
          mesh.vertices.set(v, x);
          moved.set(v);
        });
    return moved;
  }

  /** A vertex that an earlier cut has put on a jump stays there. */
  private boolean isOnJump(int vertex, double reach, Contours.Crossing target) {
    double[] x = mesh.vertex(vertex);
    double[] step =
        Vectors.times(Contours.THINNEST * reach, Vectors.unit(Vectors.minus(target.point(), x)));
    return !(Math.abs(
            contours.function().applyAsDouble(Vectors.plus(x, step))
                - contours.function().applyAsDouble(Vectors.minus(x, step)))
        < 0.5);
  }

  /**
   * Returns the vertex at a crossing. One that is there already serves, if the cell between would
   * be too thin.
   */
  private int vertexAt(int cell, Contours.Crossing at) {
    int[] edge = ends(cell).apply(at);
    double tolerance = at.jump() ? Contours.THINNEST / 100 : 10 * Contours.THINNEST;
    if (Math.min(at.share(), 1 - at.share()) < tolerance) {
      return edge[at.share() < 0.5 ? 0 : 1];
    }
    double share = edge[0] < edge[1] ? at.share() : 1 - at.share();
    TreeMap<Double, Integer> known =
        inserted.computeIfAbsent(Loops.edge(edge[0], edge[1]), any -> new TreeMap<>());
    Map.Entry<Double, Integer> near =
        known.subMap(share - tolerance, true, share + tolerance, true).firstEntry();
    return near != null
        ? near.getValue()
        : known.computeIfAbsent(share, any -> mesh.addVertex(at.point()));
  }

  /** Returns the vertices along an edge of the uncut mesh. */
  public int[] path(int from, int to) {
    TreeMap<Double, Integer> between = inserted.getOrDefault(Loops.edge(from, to), new TreeMap<>());
    return Stream.of(
            List.of(from), (from < to ? between : between.descendingMap()).values(), List.of(to))
        .flatMap(Collection::stream)
        .mapToInt(v -> v)
        .toArray();
  }

  private void split(List<int[]> parts, int from, int to) {
    for (int i = 0; from != to && i < parts.size(); i++) {
      int[] part = parts.get(i);
      if (Loops.containsAll(part, from, to)
          && isProper(Loops.path(part, from, to))
          && isProper(Loops.path(part, to, from))) {
        parts.set(i, Loops.path(part, from, to));
        parts.add(i + 1, Loops.path(part, to, from));
        return;
      }
    }
  }

  /**
   * Returns whether a path is wholly on the right of the chord that closes it, and not too close.
   */
  private boolean isProper(int[] path) {
    double[][] points = mesh.points(path);
    double[] last = points[points.length - 1];
    double square = Math.pow(Vectors.distance(points[0], last), 2);
    DoubleSummaryStatistics heights =
        Arrays.stream(points, 1, points.length - 1)
            .mapToDouble(x -> Segments.orient(last, points[0], x) / square)
            .summaryStatistics();
    return heights.getMin() > 1e-9 && heights.getMax() > Contours.THINNEST;
  }
}
