package org.c1vem.core.internal.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Domain;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Warnings;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.BoundaryShape.Kind;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** The entities of a mesh that lie on ∂Ω, and the directions in which ∂Ω extends from each. */
public final class Boundary {
  /**
   * Level sets meet smoothly if their normals differ by less: 0.6°, as for a flat corner. The
   * domains of CurvedDomainTest stay exact from 1e-12 to 0.5.
   */
  private static final double TANGENT = 1e-2;

  private final BoundaryShape shape;
  private final Mesh mesh;
  private final List<Side> sides;
  private final Supplier<double[]> uncertainties;
  private final DoubleSupplier refinementAngle;
  private final BitSet cells = new BitSet();

  /** For each dimension and entity, the sides that contain it, as places in {@link #sides}. */
  private final List<Map<Integer, List<Integer>>> around = new ArrayList<>();

  public Boundary(Mesh mesh, Domain domain, Configuration config) {
    this(mesh, domain, config, mesh.vertexCount());
  }

  /** Takes how many of the mesh's vertices are the user's, and not made by refinement. */
  public Boundary(Mesh mesh, Domain domain, Configuration config, int givenVertices) {
    this.mesh = mesh;
    int d = mesh.dimension();
    double angle = config.options().curvedBoundaryAngle();
    SideClassifier classifier =
        new SideClassifier(
            mesh, domain, angle, config.has(Form.Trait.COARSE_CURVES), config.threads());
    shape = classifier.shape;
    List<Side> all = classifier.all(config.threads());
    sides = all;
    refinementAngle = classifier::refinementAngle;
    uncertainties = new Lazy<>(() -> classifier.uncertainties(all, angle, givenVertices));
    sides.forEach(side -> cells.set(side.cell()));
    for (int k = 0; k <= d; k++) {
      around.add(new TreeMap<>());
      for (int place = 0; k < d && place < sides.size(); place++) {
        for (int entity : mesh.incident(d - 1, sides.get(place).index(), k)) {
          around.get(k).computeIfAbsent(entity, key -> new ArrayList<>()).add(place);
        }
      }
    }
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

  public List<Side> sides() {
    return sides;
  }

  /** Returns the side with a number of the mesh. */
  public Side side(int index) {
    return sides.get(place(index));
  }

  public int place(int index) {
    return places(mesh.dimension() - 1, index).get(0);
  }

  /** Returns the boundary sides that contain an entity. */
  public List<Side> sidesAround(int dimension, int entity) {
    return places(dimension, entity).stream().map(sides::get).toList();
  }

  /** Returns how far the true boundary may be from a side, given that nothing states it. */
  public double uncertainty(int side) {
    return uncertainties.get()[place(side)];
  }

  /** Returns the angle at which refinement classifies the boundary as this does. */
  public double refinementAngle() {
    return refinementAngle.getAsDouble();
  }

  public boolean isUncertain() {
    return Arrays.stream(uncertainties.get()).anyMatch(uncertainty -> uncertainty > 0);
  }

  /**
   * Returns ∂Ω's one normal at an entity where it is flat or curved, and at a corner each side's.
   */
  public List<double[]> normals(int dimension, int entity) {
    List<Integer> places = places(dimension, entity);
    List<Side> near = sidesAround(dimension, entity);
    if (dimension == mesh.dimension() - 1) {
      return List.of(near.get(0).normal());
    }
    int[] vertices = mesh.incident(dimension, entity, 0);
    boolean onLevel = near.stream().anyMatch(Boundary::isOnLevel);
    if (dimension == 0 && !onLevel && shape.kind(entity) != Kind.CORNER) {
      return List.of(shape.normal(entity));
    }
    if (near.stream().noneMatch(Side::isCurved)) {
      Optional<double[]> flat =
          dimension == 0 ? Optional.empty() : shape.edgeNormal(places, vertices[0]);
      return flat.map(List::<double[]>of).orElseGet(() -> near.stream().map(Side::normal).toList());
    }
    double[] x = Vectors.mean(Loops.points(vertices, mesh::vertex));
    List<double[]> normals =
        near.stream().map(side -> side.foot(side.clearOfKinks(x)).normal()).toList();
    double tangent =
        near.stream()
            .mapToDouble(side -> FittedSurface.slackOf(side.surface()))
            .reduce(TANGENT, Math::max);
    boolean smooth =
        (onLevel && normals.stream().allMatch(n -> Vectors.distance(n, normals.get(0)) < tangent))
            // A crease runs from corner to corner.
            || (dimension == 1 && !(isCorner(vertices[0]) && isCorner(vertices[1])));
    return smooth ? List.of(Vectors.unit(Vectors.mean(normals.toArray(double[][]::new)))) : normals;
  }

  private static boolean isOnLevel(Side side) {
    return side.isCurved() && !side.guessed();
  }

  private boolean isCorner(int vertex) {
    return normals(0, vertex).size() > 1;
  }

  /** Returns the vertices at corners of the domain, and along its edges in 3D. */
  public List<Integer> corners() {
    return shape.vertices().stream().filter(this::isCorner).toList();
  }

  /** Warns wherever another classification of the boundary would give another solution. */
  public void explain(Warnings warnings) {
    List<Integer> unstated =
        shape.vertices().stream()
            .filter(v -> sidesAround(0, v).stream().noneMatch(Boundary::isOnLevel))
            .toList();
    List<Integer> curved = unstated.stream().filter(v -> shape.kind(v) == Kind.CURVED).toList();
    if (!curved.isEmpty()) {
      warnings.add(
          Warning.Kind.GUESSED_CURVE,
          "the boundary is treated as curved at "
              + describe(curved)
              + ". The curve is a guess, whose geometric error is in the error bar but not in the H² estimate; level in [domain] states the true one, and --curved-boundary-angle 0 keeps the polygon");
    }
    List<Integer> corners = unstated.stream().filter(v -> shape.kind(v) == Kind.CORNER).toList();
    List<Integer> shallow = corners.stream().filter(shape::isGentle).toList();
    if (!shallow.isEmpty()) {
      warnings.add(
          Warning.Kind.CLAMPED_CORNER,
          "the boundary has a shallow corner at "
              + describe(shallow)
              + ". The whole gradient is fixed there, and convergence is very slow unless the solution is smooth; if the boundary approximates a curve, state it by level in [domain]");
    }
    List<Integer> coarse =
        corners.stream()
            .filter(
                v -> !shape.isGentle(v) && shape.isCoarseCorner(v) && shape.turnsAtNeighbours(v))
            .toList();
    if (!coarse.isEmpty()) {
      warnings.add(
          Warning.Kind.CLAMPED_CORNER,
          "the boundary has a corner with corners next to it at "
              + describe(coarse)
              + ". The whole gradient is fixed there, which clamps the solution; refine the boundary, or if it approximates a curve, state that by level in [domain] or raise the curved-boundary angle");
    }
  }

  private String describe(List<Integer> vertices) {
    int first = vertices.get(0);
    return Messages.format(
        "%s%s, where it turns by %s°",
        vertices.size() == 1 ? "the vertex " : vertices.size() + " vertices, such as ",
        mesh.vertex(first),
        Messages.number(Math.toDegrees(shape.turn(first)), 3));
  }

  private List<Integer> places(int dimension, int entity) {
    return around.get(dimension).getOrDefault(entity, List.of());
  }
}
