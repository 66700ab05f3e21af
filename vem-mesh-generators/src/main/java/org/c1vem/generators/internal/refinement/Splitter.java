package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.text.Messages;

/**
 * Splits cells one at a time, and remembers how their edges were split, so that neighbours find the
 * same vertices by number and never by position.
 */
public abstract class Splitter {
  /** A vertex this near the middle of a side, as a fraction of the side, serves as its midpoint. */
  static final double NEAR_MIDDLE = 0.14;

  /** No edge is made shorter than this many spacings of doubles. */
  private static final double RESOLUTIONS = 64;

  /** Where a vertex was put on an edge. */
  record Cut(int from, int to, double share) {}

  public final MutableMesh mesh;

  /** The vertices that have been put on edges. */
  final Map<Integer, Cut> cuts = new HashMap<>();

  /** Whether a vertex in 2D, or an edge in 3D, is where a cell's two sides of one level meet. */
  Predicate<int[]> isSmoothRidge = ridge -> false;

  /** The ends of the edges that have been split, in order, two for each. */
  final List<Integer> splitEnds = new ArrayList<>();

  private final Map<Long, Integer> inserted = new HashMap<>();

  Splitter(MutableMesh mesh) {
    this.mesh = mesh;
  }

  /** {@code arcs} gives the angle between chord and tangent of each curved edge in the plane. */
  public static Splitter of(MutableMesh mesh, Map<Long, Double> arcs) {
    return mesh.dimension == 2 ? new PolygonSplitter(mesh, arcs) : new PolyhedronSplitter(mesh);
  }

  /** Returns the children of a cell. */
  public abstract List<int[][]> split(int[][] cell);

  /** Returns a cell with all that its neighbours have since added to its boundary. */
  public abstract int[][] current(int[][] cell);

  /** Returns what a side of a cell has become. */
  abstract List<int[]> pieces(int[] side);

  /** Returns the edges of a cell that run from corner to corner, or nearly so. */
  abstract Set<Long> wholeSides(int[][] cell);

  /** Returns the point of an edge at a fraction of the way from a to b. */
  double[] pointOn(int a, int b, double share) {
    return Loops.between(mesh.vertex(a), mesh.vertex(b), share);
  }

  int insert(int a, int b, double share) {
    double[] point = pointOn(a, b, share);
    if (Math.min(share, 1 - share) * mesh.distance(a, b) < RESOLUTIONS * Loops.resolution(point)) {
      throw refusal(
          point, "it is so small that double precision cannot tell its children's vertices apart");
    }
    int vertex = mesh.addVertex(point);
    inserted.put(Loops.edge(a, b), vertex);
    cuts.put(vertex, new Cut(a, b, share));
    splitEnds.add(a);
    splitEnds.add(b);
    return vertex;
  }

  /** Returns a loop with the vertices that have been put on its edges. */
  final int[] expand(int... loop) {
    List<Integer> vertices = new ArrayList<>();
    for (int i = 0; i < loop.length; i++) {
      appendEdge(loop[i], Loops.at(loop, i + 1), vertices);
    }
    return Loops.of(vertices);
  }

  /** Returns the number of parts that an edge is now in. */
  final int parts(int a, int b) {
    Integer middle = inserted.get(Loops.edge(a, b));
    return middle == null ? 1 : parts(a, middle) + parts(middle, b);
  }

  private void appendEdge(int a, int b, List<Integer> vertices) {
    Integer middle = inserted.get(Loops.edge(a, b));
    if (middle == null) {
      vertices.add(a);
    } else {
      appendEdge(a, middle, vertices);
      appendEdge(middle, b, vertices);
    }
  }

  /** Returns the distance along a path to each of its vertices. */
  final double[] lengthsAlong(int[] path) {
    double[] along = new double[path.length];
    for (int i = 1; i < path.length; i++) {
      along[i] = along[i - 1] + mesh.distance(path[i - 1], path[i]);
    }
    return along;
  }

  /** Returns the vertex near the middle of a path, which is made if there is none. */
  final int midpoint(int[] path) {
    double[] along = lengthsAlong(path);
    double half = along[path.length - 1] / 2;
    int after = 1;
    while (along[after] < half) {
      after++;
    }
    int nearest = along[after] - half < half - along[after - 1] ? after : after - 1;
    if (Math.abs(along[nearest] - half) <= 2 * NEAR_MIDDLE * half) {
      return path[nearest];
    }
    return insert(
        path[after - 1],
        path[after],
        (half - along[after - 1]) / (along[after] - along[after - 1]));
  }

  /** Returns the angle by which round-off may make a straight path seem to turn in a loop. */
  final double straightAngle(int[]... loops) {
    return 1e-7 + 8 * Loops.resolution(mesh.vertex(loops[0][0])) / mesh.shortestEdge(loops);
  }

  static InvalidInputException refusal(double[] place, String reason) {
    return new InvalidInputException(
        "cannot refine the cell at " + Messages.point(place) + ": " + reason);
  }
}
