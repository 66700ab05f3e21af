package org.c1vem.generators.internal.refinement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.BoundaryShape.Kind;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Memory;

/** Splits marked cells, and then those that would have two hanging nodes on a side. */
public final class Refiner {
  /** A node may hang only this far from its level, as a fraction of the coarser face's width. */
  private static final double HANGING_GAP = 0.07;

  private final MutableMesh mesh;
  private final LevelBoundary boundary;
  private final Splitter splitter;
  private final HangingNodes hanging;
  private final Map<Integer, Set<Long>> wholeSides = new HashMap<>();
  private final Map<Integer, List<int[][]>> children = new HashMap<>();
  private final BitSet chosen = new BitSet();
  private final Deque<Integer> waiting = new ArrayDeque<>();

  private Refiner(MutableMesh mesh, LevelBoundary boundary, Map<Long, Double> arcs) {
    this.mesh = mesh;
    this.boundary = boundary;
    hanging = new HangingNodes(mesh);
    splitter = Splitter.of(mesh, arcs);
    splitter.isSmoothRidge = ridge -> boundary.isSmoothAt(ridge) && cellsWith(ridge).count() == 1;
  }

  /**
   * Refines a mesh in place, and returns the parts of its boundary sides and of some interior ones.
   * Children take the place of their parent in the list of cells.
   */
  public static List<BoundarySide> refine(
      MutableMesh mesh,
      BitSet marked,
      List<BoundarySide> sides,
      List<BoundarySide> interior,
      Domain domain,
      List<SmoothFunction> surfaces,
      double curvedAngle,
      double rounding) {
    requireRoom(mesh, marked);
    List<int[]> loops = sides.stream().map(BoundarySide::vertices).toList();
    BoundaryShape shape = BoundaryShape.of(loops, mesh::vertex, rounding, curvedAngle, false);
    LevelBoundary boundary = new LevelBoundary(mesh, sides, surfaces);
    Map<Long, Double> arcs = new HashMap<>();
    if (mesh.dimension == 2) {
      arcs.putAll(BoundaryArcs.of(mesh, loops, shape));
      sides.stream()
          .filter(side -> side.isCurved() || boundary.touchesFitted(side))
          .forEach(side -> arcs.remove(Loops.halfEdge(side.vertices()[0], side.vertices()[1])));
    }
    Refiner refiner = new Refiner(mesh, boundary, arcs);
    refiner.split(marked);
    if (mesh.dimension == 3) {
      loops.forEach(face -> refiner.requireCurveUntouched(face, shape));
    }
    BitSet touched = refiner.replaceParents();
    LevelBoundary finer = refiner.boundary.split(refiner.splitter::pieces);
    if (sides.stream().anyMatch(BoundarySide::isCurved)) {
      finer = Snapping.snap(refiner.splitter, finer, refiner.hanging, touched);
      LevelSides levels = new LevelSides(domain);
      finer.sides.stream()
          .filter(side -> side.level() < domain.levels().size())
          .forEach(side -> requireNearLevel(mesh, side, levels));
    }
    return Stream.concat(
            finer.sides.stream(),
            interior.stream()
                .flatMap(side -> refiner.splitter.pieces(side.vertices()).stream().map(side::part)))
        .toList();
  }

  private void split(BitSet marked) {
    marked.stream().forEach(this::choose);
    while (!waiting.isEmpty()) {
      int next = waiting.remove();
      children.put(next, splitter.split(mesh.cells.get(next)));
      for (int v : splitter.splitEnds) {
        for (int c : hanging.cellsAt(v)) {
          if (!chosen.get(c) && isUnbalanced(c, v)) {
            choose(c);
          }
        }
      }
      if (mesh.dimension == 3) {
        freeNodesOffLevels(next);
      }
      splitter.splitEnds.clear();
    }
  }

  private void choose(int cell) {
    if (!chosen.get(cell)) {
      chosen.set(cell);
      waiting.add(cell);
    }
  }

  /**
   * A hanging node cannot go on its level. So the cells that hold it are split too where its gap is
   * wide, and where a cell with a corner there is split, which would leave the gap as it is.
   */
  private void freeNodesOffLevels(int cell) {
    List<Integer> ends = splitter.splitEnds;
    for (int i = 0; i < ends.size(); i += 2) {
      if (boundary.gap(ends.get(i), ends.get(i + 1)) > HANGING_GAP) {
        cellsWith(ends.get(i), ends.get(i + 1)).forEach(this::choose);
      }
    }
    Arrays.stream(Loops.vertices(mesh.cells.get(cell)))
        .filter(v -> boundary.gap(v) > Snapping.NO_GAP)
        .mapToObj(hanging::coarserCells)
        .filter(coarserCells -> !Loops.contains(coarserCells, cell))
        .flatMapToInt(Arrays::stream)
        .forEach(this::choose);
  }

  private IntStream cellsWith(int... vertices) {
    return Arrays.stream(hanging.cellsAt(vertices[0]))
        .filter(c -> Arrays.stream(vertices).allMatch(v -> Loops.contains(hanging.cellsAt(v), c)));
  }

  /** Returns the vertices of the children. */
  private BitSet replaceParents() {
    BitSet touched = new BitSet();
    List<int[][]> parents = new ArrayList<>(mesh.cells);
    mesh.cells.clear();
    for (int c = 0; c < parents.size(); c++) {
      for (int[][] cell : children.getOrDefault(c, List.<int[][]>of(parents.get(c)))) {
        int[][] current = splitter.current(cell);
        mesh.addCell(current);
        if (chosen.get(c)) {
          Arrays.stream(current).flatMapToInt(Arrays::stream).forEach(touched::set);
        }
      }
    }
    return touched;
  }

  /** The solver would take a side that it cannot match with a level for the true boundary. */
  private static void requireNearLevel(MutableMesh mesh, BoundarySide side, LevelSides levels) {
    if (side.isCurved()
        && !BoundarySide.of(mesh, side.vertices(), side.source(), levels).isCurved()) {
      throw Splitter.refusal(
          Loops.mean(mesh.points(side.vertices())),
          "its new vertices cannot go on the level without degrading cells; start from a mesh whose"
              + " boundary is finer there");
    }
  }

  private void requireCurveUntouched(int[] face, BoundaryShape shape) {
    for (int i = 0; i < face.length; i++) {
      int next = Loops.at(face, i + 1);
      List<Kind> ends = List.of(shape.kind(face[i]), shape.kind(next));
      if (!ends.contains(Kind.FLAT)
          && splitter.parts(face[i], next) > 1
          && IntStream.of(face[i], next)
              .anyMatch(v -> shape.kind(v) == Kind.CURVED && boundary.curvedAt(v).isEmpty())) {
        throw Splitter.refusal(
            mesh.vertex(face[i]),
            "the boundary is curved there, and in 3D new vertices would lie on its flat facets, whose"
                + " edges would then clamp the solution; state the true boundary as a level in"
                + " [domain], or use a finer mesh file, or a curved boundary"
                + " angle of 0 if the domain really is this polyhedron");
      }
    }
  }

  private static void requireRoom(MutableMesh mesh, BitSet marked) {
    double bytes = 0;
    for (int c = 0; c < mesh.cells.size(); c++) {
      int corners = Arrays.stream(mesh.cells.get(c)).mapToInt(loop -> loop.length).sum();
      bytes += corners * (marked.get(c) ? 600.0 : 70.0);
    }
    Memory.require(
        "refining " + marked.cardinality() + " cells", bytes, 0, InvalidInputException::new);
  }

  /** Returns whether a cell breaks the 2:1 balance at a vertex. */
  private boolean isUnbalanced(int c, int vertex) {
    int[][] cell = mesh.cells.get(c);
    for (int[] loop : cell) {
      for (int i = 0; i < loop.length; i++) {
        int a = loop[i];
        int b = Loops.at(loop, i + 1);
        int parts = a == vertex || b == vertex ? splitter.parts(a, b) : 1;
        if (parts > 2
            || (parts == 2
                && !wholeSides
                    .computeIfAbsent(c, unused -> splitter.wholeSides(cell))
                    .contains(Loops.edge(a, b)))) {
          return true;
        }
      }
    }
    return false;
  }
}
