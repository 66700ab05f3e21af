package org.c1vem.core.internal.boundary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.c1vem.api.internal.machine.Parallel;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.core.internal.wiring.Warnings;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.internal.BoundaryShape;
import org.c1vem.mesh.internal.BoundaryShape.Kind;

/** The entities of a mesh that lie on ∂Ω, and the directions in which ∂Ω extends from each. */
public final class Boundary {
  private final BoundaryShape shape;

  private final Mesh mesh;
  private final List<Integer> sides = new ArrayList<>();
  private final BitSet cells = new BitSet();

  /** For each dimension and entity, the sides that contain it, as places in {@link #sides}. */
  private final List<Map<Integer, List<Integer>>> around = new ArrayList<>();

  public Boundary(Mesh mesh, double curvedAngle, int threads) {
    this.mesh = mesh;
    int d = mesh.dimension();
    boolean[] outer = new boolean[mesh.count(d - 1)];
    Parallel.forEach(
        outer.length, threads, side -> outer[side] = mesh.incident(d - 1, side, d).length == 1);
    for (int side = 0; side < outer.length; side++) {
      if (outer[side]) {
        sides.add(side);
        cells.set(mesh.incident(d - 1, side, d)[0]);
      }
    }
    for (int k = 0; k <= d; k++) {
      around.add(new TreeMap<>());
      for (int place = 0; k < d && place < sides.size(); place++) {
        for (int entity : mesh.incident(d - 1, sides.get(place), k)) {
          around.get(k).computeIfAbsent(entity, key -> new ArrayList<>()).add(place);
        }
      }
    }
    shape =
        BoundaryShape.of(
            sides.stream().map(side -> mesh.incident(d - 1, side, 0)).toList(),
            mesh::vertex,
            curvedAngle);
  }

  /** Returns the boundary's entities of a dimension, in increasing order. */
  public List<Integer> entities(int dimension) {
    return List.copyOf(around.get(dimension).keySet());
  }

  public boolean contains(int dimension, int entity) {
    return around.get(dimension).containsKey(entity);
  }

  /** Returns whether a cell has a side on the boundary. */
  public boolean touches(int cell) {
    return cells.get(cell);
  }

  /** Returns the boundary sides that contain an entity. */
  int[] sidesAround(int dimension, int entity) {
    return places(dimension, entity).stream().mapToInt(sides::get).toArray();
  }

  /**
   * Returns the normal at an entity where the boundary is flat or curved, and nothing at a corner.
   */
  Optional<double[]> smoothNormal(int dimension, int entity) {
    if (dimension == 0) {
      return shape.kind(entity) == Kind.CORNER
          ? Optional.empty()
          : Optional.of(shape.normal(entity));
    }
    List<Integer> places = places(dimension, entity);
    return dimension == mesh.dimension() - 1
        ? Optional.of(shape.sideNormal(places.get(0)))
        : shape.edgeNormal(places, mesh.incident(1, entity, 0)[0]);
  }

  /** Returns the normals of the sides that contain an entity. */
  List<double[]> sideNormals(int dimension, int entity) {
    return places(dimension, entity).stream().map(shape::sideNormal).toList();
  }

  /** Returns whether a boundary side is a chord of a curve. */
  public boolean isChord(int side) {
    for (int vertex : mesh.incident(mesh.dimension() - 1, side, 0)) {
      if (shape.kind(vertex) == Kind.CURVED) {
        return true;
      }
    }
    return false;
  }

  /** Returns the vertices at corners of the domain, and along its edges in 3D. */
  public List<Integer> corners() {
    return vertices(Kind.CORNER);
  }

  List<Integer> vertices(Kind kind) {
    return shape.vertices().stream().filter(v -> shape.kind(v) == kind).toList();
  }

  /** Says how the boundary was read, wherever another reading would give another solution. */
  void explain(Warnings warnings, int order) {
    List<Integer> curved = vertices(Kind.CURVED);
    if (!curved.isEmpty()) {
      warnings.add(
          "the boundary is treated as curved at "
              + describe(curved)
              + ": the derivative along the mean normal is left free"
              + (order > 2 ? ". The cells' straight sides limit the rate of convergence" : ""));
    }
    List<Integer> corners = vertices(Kind.CORNER);
    List<Integer> shallow = corners.stream().filter(shape::isGentle).toList();
    if (!shallow.isEmpty()) {
      warnings.add(
          "the boundary has a shallow corner at "
              + describe(shallow)
              + ". The whole gradient is fixed there, and convergence is very slow unless the solution is smooth; if the boundary stands for a curve, put every boundary vertex on that curve");
    }
    List<Integer> coarse =
        corners.stream()
            .filter(
                v ->
                    !shape.isGentle(v)
                        && shape.turn(v) < Math.toRadians(59)
                        && shape.turnsAtNeighbours(v))
            .toList();
    if (!coarse.isEmpty()) {
      warnings.add(
          "the boundary has a corner with corners next to it at "
              + describe(coarse)
              + ". The whole gradient is fixed there, which clamps the solution; refine the boundary, or raise the curved-boundary angle if it stands for a curve");
    }
  }

  String describe(List<Integer> vertices) {
    int first = vertices.get(0);
    return (vertices.size() == 1 ? "the vertex " : vertices.size() + " vertices, such as ")
        + Messages.point(mesh.vertex(first))
        + ", where it turns by "
        + Messages.number(Math.toDegrees(shape.turn(first)), 3)
        + "°";
  }

  private List<Integer> places(int dimension, int entity) {
    return around.get(dimension).getOrDefault(entity, List.of());
  }
}
