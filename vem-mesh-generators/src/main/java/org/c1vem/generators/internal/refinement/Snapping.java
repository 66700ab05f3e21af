package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Moves the boundary vertices of a mesh that has just been refined onto their levels. A hanging
 * node waits on its straight edge until the coarser cells are split too, so cells keep their kind.
 */
final class Snapping {
  /** A smaller gap, as a fraction of a side, is round-off. */
  static final double NO_GAP = 1e-9;

  /** An old vertex that never hung keeps its place unless its gap has grown to this fraction. */
  private static final double WIDE_GAP = 1e-2;

  /** Staying in the planes of its faces may make a vertex's way this many times as long. */
  private static final double DETOUR = 3;

  /** The fraction of its measure that each part of a cell must keep. */
  private static final double LEAST_RATIO = 0.3;

  /** Where a part keeps less, inner vertices are moved too. */
  private static final double GOOD_RATIO = 0.6;

  private static final int SWEEPS = 8;

  /** The cosine of the angle to its level beyond which a side may not be tilted further. */
  private static final double TILT = 0.85;

  /** How far a vertex goes. One that would degrade a cell tries the next. */
  private enum Move {
    WITHIN_FACES,
    STRAIGHT,
    HALF,
    NONE;

    Move shorter() {
      return this == WITHIN_FACES ? STRAIGHT : this == STRAIGHT ? HALF : NONE;
    }
  }

  private final MutableMesh mesh;
  private final LevelBoundary boundary;
  private final HangingNodes hanging;
  private final Map<Integer, Splitter.Cut> cuts;
  private final HangingNodes before;
  private final CellDistortion distortion;
  private final Map<Integer, Move> moves = new HashMap<>();
  private final Map<Integer, double[]> moved = new HashMap<>();
  private final BitSet cutEnds = new BitSet();

  private Snapping(Splitter splitter, LevelBoundary boundary, HangingNodes before) {
    mesh = splitter.mesh;
    cuts = splitter.cuts;
    this.boundary = boundary;
    this.before = before;
    hanging = new HangingNodes(mesh);
    distortion = new CellDistortion(mesh, this::point);
    cuts.values().forEach(cut -> IntStream.of(cut.from(), cut.to()).forEach(cutEnds::set));
  }

  /**
   * Moves vertices, and returns the boundary with its faces as they then are.
   *
   * @param before the mesh before refinement
   * @param touched the vertices of the new cells
   */
  static LevelBoundary snap(
      Splitter splitter, LevelBoundary boundary, HangingNodes before, BitSet touched) {
    return new Snapping(splitter, boundary, before).run(touched);
  }

  private LevelBoundary run(BitSet touched) {
    touched.stream().filter(this::shouldMove).forEach(v -> moves.put(v, Move.WITHIN_FACES));
    int[] compressed;
    do {
      touched.stream().forEach(this::place);
      compressed = moveInnerVertices();
    } while (shortenMoves(compressed));
    WarpedFaceSplitter faces = new WarpedFaceSplitter(mesh, this::points);
    if (mesh.dimension == 3) {
      cellsAt(moved.keySet()).forEach(faces::splitFaces);
    }
    moved.forEach(mesh.vertices::set);
    return boundary.split(faces::parts);
  }

  private IntStream cellsAt(Collection<Integer> vertices) {
    return vertices.stream()
        .flatMapToInt(v -> Arrays.stream(hanging.cellsAt(v)))
        .distinct()
        .sorted();
  }

  /** Moves new inner vertices aside, and returns the cells that are compressed even so. */
  private int[] moveInnerVertices() {
    int[] compressed =
        cellsAt(moved.keySet()).filter(c -> distortion.leastRatio(c) < GOOD_RATIO).toArray();
    for (int sweep = 0; sweep < SWEEPS && compressed.length > 0; sweep++) {
      List<Integer> free =
          Arrays.stream(compressed)
              .flatMap(c -> Arrays.stream(Loops.vertices(mesh.cells.get(c))))
              .distinct()
              .filter(this::isFree)
              .boxed()
              .toList();
      for (int v : free) {
        List<double[]> normals =
            Stream.concat(boundary.sidesAt(v).stream().map(BoundarySide::vertices), innerFaces(v))
                .map(side -> Loops.unitNormal(mesh.points(side)))
                .toList();
        moved.put(v, Vectors.plus(point(v), distortion.shift(v, hanging.cellsAt(v), normals)));
      }
      compressed =
          IntStream.concat(Arrays.stream(compressed), cellsAt(free))
              .distinct()
              .filter(c -> distortion.leastRatio(c) < GOOD_RATIO)
              .toArray();
    }
    return compressed;
  }

  private boolean isFree(int v) {
    return before.cellsAt(v).length == 0
        && !cutEnds.get(v)
        && boundary.sidesAt(v).stream().allMatch(side -> !side.isCurved() && mesh.dimension == 3)
        && hanging.coarserCells(v).length == 0;
  }

  private boolean shouldMove(int v) {
    if (boundary.curvedAt(v).isEmpty() || hanging.coarserCells(v).length > 0) {
      return false;
    }
    double gap = boundary.gap(v);
    return before.cellsAt(v).length == 0
        || !(gap <= WIDE_GAP)
        || (gap > NO_GAP && before.coarserCells(v).length > 0);
  }

  /** A new vertex first follows the ends of its edge, which come before it. */
  private void place(int v) {
    double[] point = mesh.vertex(v);
    Splitter.Cut cut = cuts.get(v);
    if (cut != null && (moved.containsKey(cut.from()) || moved.containsKey(cut.to()))) {
      point = Loops.between(point(cut.from()), point(cut.to()), cut.share());
    }
    Move move = moves.getOrDefault(v, Move.NONE);
    point = move == Move.NONE ? point : target(v, point, move);
    if (Arrays.equals(point, mesh.vertex(v))) {
      moved.remove(v);
    } else {
      moved.put(v, point);
    }
  }

  private double[] target(int v, double[] start, Move move) {
    List<SmoothFunction> surfaces = new ArrayList<>();
    boundary.sidesAt(v).stream()
        .filter(side -> !side.isCurved())
        .forEach(side -> surfaces.add(plane(side.vertices(), start)));
    for (SmoothFunction level : boundary.levelsAt(v)) {
      // Two fits of one smooth surface may cross anywhere.
      if (surfaces.stream().noneMatch(other -> FittedSurface.joinSmoothly(level, other, start))) {
        surfaces.add(level);
      }
    }
    double reach = boundary.curvedAt(v).stream().mapToDouble(boundary::size).max().orElseThrow();
    double[] foot = Levels.foot(surfaces, start, reach).orElse(start);
    if (move == Move.WITHIN_FACES) {
      innerFaces(v).forEach(face -> surfaces.add(plane(face, start)));
      double longest = DETOUR * Vectors.distance(start, foot);
      return Levels.foot(surfaces, start, reach)
          .filter(x -> Vectors.distance(start, x) <= longest)
          .orElse(foot);
    }
    return move == Move.HALF ? Loops.mean(start, foot) : foot;
  }

  private SmoothFunction plane(int[] side, double[] through) {
    return Levels.plane(through, Loops.unitNormal(mesh.points(side)));
  }

  /** Returns the faces inside the mesh that moving a vertex could warp. */
  private Stream<int[]> innerFaces(int v) {
    return Arrays.stream(hanging.cellsAt(v))
        .boxed()
        .flatMap(c -> Arrays.stream(mesh.cells.get(c)))
        .filter(face -> Loops.contains(face, v) && mesh.dimension == 3 && hanging.canWarp(face))
        .filter(face -> boundary.curvedAt(face).isEmpty());
  }

  /** Shortens the moves that degrade a cell or tilt a side, and returns whether there were any. */
  private boolean shortenMoves(int[] cells) {
    Set<Integer> causes = new HashSet<>();
    Stream.concat(
            Arrays.stream(cells)
                .filter(c -> !(distortion.leastRatio(c) >= LEAST_RATIO))
                .mapToObj(mesh.cells::get)
                .flatMap(Arrays::stream),
            boundary.sides.stream().filter(this::isTilted).map(BoundarySide::vertices))
        .flatMapToInt(Arrays::stream)
        .forEach(v -> addCause(v, causes));
    causes.forEach(v -> moves.computeIfPresent(v, (key, move) -> move.shorter()));
    return !causes.isEmpty();
  }

  private void addCause(int v, Set<Integer> causes) {
    Splitter.Cut cut = cuts.get(v);
    if (moves.getOrDefault(v, Move.NONE) != Move.NONE) {
      causes.add(v);
    } else if (cut != null && moved.containsKey(v)) {
      addCause(cut.from(), causes);
      addCause(cut.to(), causes);
    }
  }

  private boolean isTilted(BoundarySide side) {
    return side.isCurved()
        && cosine(side, points(side.vertices()))
            < Math.min(TILT, cosine(side, mesh.points(side.vertices())) - 0.01);
  }

  private double cosine(BoundarySide side, double[][] points) {
    return Vectors.dot(
        Loops.unitNormal(points), Levels.normal(boundary.level(side), Loops.mean(points)));
  }

  private double[] point(int v) {
    return moved.getOrDefault(v, mesh.vertex(v));
  }

  private double[][] points(int[] vertices) {
    return Loops.points(vertices, this::point);
  }
}
