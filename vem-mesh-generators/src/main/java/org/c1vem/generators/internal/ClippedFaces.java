package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.Arc;
import org.c1vem.generators.internal.levels.Arc.Kink;
import org.c1vem.generators.internal.levels.ConvexBody;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** The parts in a convex body of the faces between Voronoi cells, with chords for their arcs. */
final class ClippedFaces {
  /** A vertex where the bisectors of some seeds meet some tangent planes of the boundary. */
  record Junction(int[] seeds, List<double[]> normals) {}

  /** The vertices, and for each seed the outward loops of its faces. */
  final MutableMesh mesh = new MutableMesh(3);

  /** The other vertices only divide arcs. */
  final Map<Integer, Junction> junctions = new HashMap<>();

  final double[][] seeds;
  private final ConvexBody body;
  private final MutableMesh cover;
  private final int[][] cellsAt;

  /** The number of each vertex of the cover, or −1 if it is outside. */
  private final int[] numbers;

  private final Map<Long, int[]> crossings = new HashMap<>();

  /** The cover has cell i round seed i, and reaches beyond the body. */
  ClippedFaces(ConvexBody body, MutableMesh cover, double[][] seeds) {
    this.body = body;
    this.cover = cover;
    this.seeds = seeds;
    cellsAt = cover.cellsAtVertices();
    List<List<int[]>> faces =
        Stream.<List<int[]>>generate(ArrayList::new).limit(seeds.length).toList();
    numbers = new int[cellsAt.length];
    Arrays.setAll(
        numbers,
        v -> body.contains(cover.vertex(v)) ? add(cover.vertex(v), cellsAt[v], List.of()) : -1);
    for (int c = 0; c < seeds.length; c++) {
      for (int[] face : cover.cells.get(c)) {
        int[] pair = common(face);
        int[] loop = pair.length == 2 && pair[0] == c ? cut(face, pair) : new int[0];
        if (loop.length >= 3) {
          faces.get(c).add(loop);
          faces.get(pair[1]).add(Loops.reversed(loop));
        }
      }
      mesh.addCell(faces.get(c).toArray(int[][]::new));
    }
  }

  private int add(double[] x, int[] cells, List<double[]> normals) {
    junctions.put(mesh.vertices.size(), new Junction(cells, normals));
    return mesh.addVertex(x);
  }

  private int[] common(int... vertices) {
    return Arrays.stream(cellsAt[vertices[0]])
        .filter(c -> Arrays.stream(vertices).allMatch(v -> Loops.contains(cellsAt[v], c)))
        .toArray();
  }

  /** Returns the vertices at which the way along an edge enters or leaves the body, in order. */
  private int[] crossings(int from, int to) {
    if (numbers[from] >= 0 && numbers[to] >= 0) {
      return new int[0];
    }
    int[] ends = {Math.min(from, to), Math.max(from, to)};
    int[] found = crossings.computeIfAbsent(Loops.edge(from, to), key -> findCrossings(ends));
    return from < to ? found : Loops.reversed(found);
  }

  private int[] findCrossings(int[] ends) {
    int[] cells = common(ends);
    Optional<double[]> inner =
        Arrays.stream(ends).filter(v -> numbers[v] >= 0).mapToObj(cover::vertex).findFirst();
    if (inner.isEmpty() && cells.length >= 3) {
      inner = body.pointIn(List.of(cover.points(ends)), seeds[cells[0]]);
    }
    IntList found = new IntList();
    for (int k = 0; k < 2 && inner.isPresent(); k++) {
      if (numbers[ends[k]] < 0) {
        ConvexBody.Hit hit =
            body.exit(inner.get(), Vectors.minus(cover.vertex(ends[k]), cover.vertex(ends[1 - k])));
        found.add(add(hit.x(), cells, List.of(hit.normal())));
      }
    }
    return found.toArray();
  }

  private int[] cut(int[] face, int[] pair) {
    List<Integer> corners = new ArrayList<>();
    Set<Integer> exits = new HashSet<>();
    for (int i = 0; i < face.length; i++) {
      int next = Loops.at(face, i + 1);
      if (numbers[face[i]] >= 0) {
        corners.add(numbers[face[i]]);
      }
      int[] crossed = crossings(face[i], next);
      Arrays.stream(crossed).forEach(corners::add);
      if (crossed.length > 0 && numbers[next] < 0) {
        exits.add(crossed[crossed.length - 1]);
      }
    }
    int[] known = Loops.of(corners);
    if (exits.isEmpty() && known.length > 0) {
      return known;
    }
    double[] axis = Vectors.unit(Vectors.minus(seeds[pair[1]], seeds[pair[0]]));
    IntList loop = new IntList();
    if (known.length == 0) {
      body.pointIn(List.of(cover.points(face)), seeds[pair[0]])
          .ifPresent(x -> addSection(x, axis, pair, loop));
      return loop.toArray();
    }
    double[] centre = Loops.mean(mesh.points(known));
    for (int i = 0; i < known.length; i++) {
      loop.add(known[i]);
      if (exits.contains(known[i])) {
        double[] from = Vectors.minus(mesh.vertex(known[i]), centre);
        double[] to = Vectors.minus(mesh.vertex(Loops.at(known, i + 1)), centre);
        addArc(new Arc(body, centre, axis, from, to), known.length == 2 ? 2 : 1, pair, loop);
      }
    }
    return loop.toArray();
  }

  /** Adds a whole section of the body, starting from a kink if it has one. */
  private void addSection(double[] inner, double[] axis, int[] pair, IntList loop) {
    double[] way = Loops.orthogonal(axis);
    double[] start = body.exit(inner, way).x();
    double[] centre = Loops.mean(start, body.exit(inner, Vectors.times(-1, way)).x());
    Arc arc = new Arc(body, centre, axis, way, way);
    if (arc.kinks.isEmpty()) {
      loop.add(mesh.addVertex(start));
      addArc(arc, 3, pair, loop);
      return;
    }
    for (int k = 0; k < arc.kinks.size(); k++) {
      Kink kink = arc.kinks.get(k);
      loop.add(add(kink.x(), pair, List.of(kink.before(), kink.after())));
      double end =
          k + 1 < arc.kinks.size()
              ? arc.kinks.get(k + 1).bend()
              : arc.kinks.get(0).bend() + arc.bend();
      divide(arc, kink.bend(), end, arc.kinks.size() < 3 ? 2 : 1, loop);
    }
  }

  private void addArc(Arc arc, int leastParts, int[] pair, IntList loop) {
    double done = 0;
    for (Kink kink : arc.kinks) {
      divide(arc, done, kink.bend(), 1, loop);
      loop.add(add(kink.x(), pair, List.of(kink.before(), kink.after())));
      done = kink.bend();
    }
    divide(arc, done, arc.bend(), arc.kinks.isEmpty() ? leastParts : 1, loop);
  }

  private void divide(Arc arc, double from, double to, int leastParts, IntList loop) {
    int parts = to - from < 1e-6 ? 1 : Math.max(leastParts, (int) Math.ceil(to - from));
    for (int i = 1; i < parts; i++) {
      loop.add(mesh.addVertex(arc.pointAt((from + (to - from) * i / parts) % arc.bend())));
    }
  }
}
