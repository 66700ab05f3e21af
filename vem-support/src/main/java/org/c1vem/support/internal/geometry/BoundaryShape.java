package org.c1vem.support.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.c1vem.support.internal.math.Vectors;

/**
 * Tells, at each boundary vertex, whether the boundary is flat, samples a curve, or has a corner.
 * It is curved where it turns gently and turns at all neighbours too, and at the gentle neighbours
 * of such a vertex, which is where a curve joins a flat side.
 */
public final class BoundaryShape {
  /** The shape of the boundary at a vertex. */
  public enum Kind {
    FLAT,
    CURVED,
    CORNER
  }

  /** Six digits move a coordinate by up to 5e-6 of itself; this is relative to the domain. */
  private static final double NOISE = 4e-6;

  /**
   * A corner that turns by less, in radians, counts as flat: the gradient decays towards it as
   * r^(turn/π), so on no mesh is it nearer to the corner's value than to the side's.
   */
  private static final double SLIGHT = 1e-2;

  /** The steepest slope against its side that rounding to few digits may give a short edge. */
  private static final double ROUNDED_SLOPE = 0.2;

  /** Neighbours on one curve bend within this factor of each other. */
  private static final double ALIKE = 4;

  /** The default angle, and the turn from which even a regular polygon is no curve. */
  public static final double USUAL_DEGREES = 30;

  /** Just below 60°, so that a regular hexagon keeps its corners and a heptagon is a curve. */
  public static final double COARSE_DEGREES = 59;

  private static final class Vertex {
    final double[] point;
    final List<Integer> sides = new ArrayList<>();

    /** The neighbours before and after this vertex, on each of its sides. */
    final List<int[]> neighbours = new ArrayList<>();

    Kind kind = Kind.CORNER;
    double[] normal = {};
    double turn;
    boolean gentle;

    Vertex(double[] point) {
      this.point = point;
    }
  }

  private final List<int[]> sides;
  private final Map<Integer, Vertex> vertices = new HashMap<>();
  private final double[][] areas;
  private final double tolerance;
  private final double rounding;
  private final int dimension;

  private BoundaryShape(List<int[]> sides, IntFunction<double[]> coordinates, double rounding) {
    this.rounding = rounding;
    this.sides = sides;
    for (int s = 0; s < sides.size(); s++) {
      int[] loop = sides.get(s);
      for (int i = 0; i < loop.length; i++) {
        Vertex vertex = vertices.computeIfAbsent(loop[i], v -> new Vertex(coordinates.apply(v)));
        vertex.sides.add(s);
        vertex.neighbours.add(
            new int[] {loop[(i + loop.length - 1) % loop.length], loop[(i + 1) % loop.length]});
      }
    }
    double[] first = vertex(sides.get(0)[0]).point;
    double reach = 0;
    for (Vertex vertex : vertices.values()) {
      reach = Math.max(reach, Vectors.distance(first, vertex.point));
    }
    dimension = first.length;
    tolerance = NOISE * reach;
    areas = new double[sides.size()][];
    Arrays.setAll(areas, s -> Loops.normal(Loops.points(sides.get(s), v -> vertex(v).point)));
  }

  /**
   * Classifies a boundary.
   *
   * @param sides each side's vertices, in the order in which its cell goes round it
   * @param rounding how far a file with few digits may have moved each vertex
   * @param angleDegrees the turn from which a vertex is always a corner
   * @param coarse whether an even run of coarser turns is a curve too
   */
  public static BoundaryShape of(
      List<int[]> sides,
      IntFunction<double[]> coordinates,
      double rounding,
      double angleDegrees,
      boolean coarse) {
    BoundaryShape shape = new BoundaryShape(sides, coordinates, rounding);
    double limit = Math.toRadians(angleDegrees) - 1e-6;
    shape.vertices.values().forEach(vertex -> shape.measure(vertex, limit));
    if (limit > 0) {
      shape.findFineCurves();
    }
    if (coarse && angleDegrees >= USUAL_DEGREES) {
      shape.findCoarseCurves();
    }
    shape.findCurves();
    return shape;
  }

  /** Returns how far six digits may have moved a vertex. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the boundary's vertices, in increasing order. */
  public List<Integer> vertices() {
    return vertices.keySet().stream().sorted().toList();
  }

  public Kind kind(int vertex) {
    return vertex(vertex).kind;
  }

  /** Returns the outward unit normal at a flat or curved vertex. */
  public double[] normal(int vertex) {
    return vertex(vertex).normal;
  }

  /** Returns the largest angle, in radians, between two adjacent sides at a vertex. */
  public double turn(int vertex) {
    return vertex(vertex).turn;
  }

  /** Returns whether a vertex turns by less than the limit, be it curved or a true corner. */
  public boolean isGentle(int vertex) {
    return vertex(vertex).gentle;
  }

  /** Returns whether a vertex is a corner that could also be on a coarsely sampled curve. */
  public boolean isCoarseCorner(int vertex) {
    return kind(vertex) == Kind.CORNER && turn(vertex) < Math.toRadians(COARSE_DEGREES);
  }

  /** Returns whether the boundary turns at each of a vertex's neighbours. */
  public boolean turnsAtNeighbours(int vertex) {
    return neighbours(vertex(vertex)).stream().allMatch(other -> other.kind != Kind.FLAT);
  }

  /** Returns the sides at a vertex, as places in the list given. */
  public List<Integer> sidesAt(int vertex) {
    return vertex(vertex).sides;
  }

  /** Returns a side's outward unit normal. */
  public double[] sideNormal(int side) {
    return Vectors.unit(areas[side]);
  }

  /** Returns the normal of the sides at an edge in 3D, if they lie in one plane. */
  public Optional<double[]> edgeNormal(List<Integer> edgeSides, int endVertex) {
    boolean slight = edgeSides.size() == 2 && angle(edgeSides.get(0), edgeSides.get(1)) < SLIGHT;
    return slight || isPlanar(edgeSides, vertex(endVertex).point, rounding)
        ? Optional.of(areaNormal(edgeSides))
        : Optional.empty();
  }

  private void measure(Vertex vertex, double limit) {
    int sharpEdges = 0;
    Map<Integer, Integer> sideTowards = new TreeMap<>();
    for (int i = 0; i < vertex.sides.size(); i++) {
      // In 2D two sides meet at the vertex itself; in 3D, along the edge to a neighbour.
      for (int neighbour : dimension == 2 ? new int[] {-1} : vertex.neighbours.get(i)) {
        Integer other = sideTowards.put(neighbour, vertex.sides.get(i));
        double angle = other == null ? 0 : angle(other, vertex.sides.get(i));
        vertex.turn = Math.max(vertex.turn, angle);
        sharpEdges += angle >= limit && angle > SLIGHT ? 1 : 0;
      }
    }
    vertex.normal = areaNormal(vertex.sides);
    if (isPlanar(vertex.sides, vertex.point, rounding)) {
      vertex.kind = Kind.FLAT;
      return;
    }
    // A single sharp edge in 3D is no crease, only an uneven facet; a cone's tip has none at all.
    double[] mean = meanNormal(vertex);
    vertex.gentle =
        sharpEdges < dimension - 1
            && limit > 0
            && vertex.sides.stream()
                .allMatch(s -> Vectors.dot(mean, sideNormal(s)) > Math.cos(limit));
    vertex.normal = mean;
  }

  /**
   * On a fine mesh a curve leaves its chords by less than round-off might. But round-off bends
   * either way at random and adds up to nothing, whereas a curve keeps bending one way.
   */
  private void findFineCurves() {
    Set<Vertex> seen = new HashSet<>();
    for (int index : vertices()) {
      Vertex start = vertex(index);
      if (start.kind != Kind.FLAT || start.turn < 1e-9 || !seen.add(start)) {
        continue;
      }
      List<Vertex> patch = new ArrayList<>(List.of(start));
      boolean continuesCurve = false;
      for (int i = 0; i < patch.size(); i++) {
        double own = bend(patch.get(i));
        for (Vertex other : neighbours(patch.get(i))) {
          double ratio = bend(other) / own;
          if (ratio > 1 / ALIKE && ratio < ALIKE) {
            continuesCurve |= other.gentle && other.turn < 2 * ALIKE * patch.get(i).turn;
            if (other.kind == Kind.FLAT && seen.add(other)) {
              patch.add(other);
            }
          }
        }
      }
      ToDoubleFunction<Vertex> height =
          v -> Math.abs(Vectors.dot(start.normal, Vectors.minus(v.point, start.point)));
      double noise = 8 * Math.max(tolerance, 2 * rounding);
      if (continuesCurve || patch.stream().mapToDouble(height).anyMatch(h -> h > noise)) {
        for (Vertex vertex : patch) {
          vertex.kind = Kind.CORNER;
          vertex.gentle = true;
          vertex.normal = meanNormal(vertex);
        }
      }
    }
  }

  /**
   * A circle of 8 segments turns by 45°. Even if it is meant as a polygon, corners at all its
   * vertices would clamp it, and be further from the truth than the curve.
   */
  private void findCoarseCurves() {
    double limit = Math.toRadians(COARSE_DEGREES);
    for (Vertex vertex : vertices.values()) {
      List<Vertex> around = neighbours(vertex);
      vertex.gentle |=
          vertex.kind == Kind.CORNER
              && vertex.turn < limit
              && around.stream().allMatch(other -> other.kind == Kind.CORNER && other.turn < limit)
              && around.stream().mapToDouble(other -> other.turn).average().orElse(0)
                  > 0.45 * vertex.turn;
    }
  }

  /** Returns about half the mean curvature at a vertex, with its sign. */
  private double bend(Vertex vertex) {
    return neighbours(vertex).stream()
        .map(other -> Vectors.minus(vertex.point, other.point))
        .mapToDouble(ray -> Vectors.dot(ray, vertex.normal) / Vectors.dot(ray, ray))
        .average()
        .orElse(0);
  }

  private void findCurves() {
    List<Vertex> seeds =
        vertices.keySet().stream()
            .filter(v -> isGentle(v) && turnsAtNeighbours(v))
            .map(this::vertex)
            .toList();
    seeds.forEach(seed -> seed.kind = Kind.CURVED);
    for (Vertex seed : seeds) {
      for (Vertex junction : neighbours(seed)) {
        if (junction.gentle && junction.kind == Kind.CORNER) {
          junction.kind = Kind.CURVED;
          // The curve leaves the flat side along it.
          neighbours(junction).stream()
              .filter(other -> other.kind == Kind.FLAT)
              .findFirst()
              .ifPresent(flat -> junction.normal = flat.normal);
        }
      }
    }
    for (Vertex vertex : vertices.values()) {
      if (vertex.kind == Kind.CORNER && vertex.turn < SLIGHT) {
        vertex.kind = Kind.FLAT;
      } else if (vertex.kind == Kind.CORNER && vertex.gentle && isOnRoundedCurve(vertex)) {
        vertex.kind = Kind.CURVED;
      }
    }
  }

  /**
   * On a fine curve, rounding makes some vertices flat and not others. Those must not be corners,
   * which would clamp it.
   */
  private boolean isOnRoundedCurve(Vertex vertex) {
    return rounding > 0
        && (isPlanar(vertex.sides, vertex.point, 2 * rounding)
            || neighbours(vertex).stream()
                    .filter(other -> other.gentle || other.kind == Kind.FLAT)
                    .mapToDouble(other -> other.turn)
                    .average()
                    .orElse(0)
                > vertex.turn / ALIKE);
  }

  /** Takes how far each vertex may have been moved. */
  private boolean isPlanar(List<Integer> group, double[] through, double shift) {
    double[] normal = areaNormal(group);
    for (int side : group) {
      for (int v : sides.get(side)) {
        double[] ray = Vectors.minus(vertex(v).point, through);
        double length = Vectors.norm(ray);
        double allowed =
            Math.max(
                Math.min(tolerance, 0.05 * length), Math.min(2 * shift, ROUNDED_SLOPE * length));
        if (!(Math.abs(Vectors.dot(ray, normal)) <= allowed)) {
          return false;
        }
      }
      // A wedge too thin for the tolerance, or the tip of a slit, is no plane.
      if (Vectors.dot(sideNormal(side), normal) < 0.9) {
        return false;
      }
    }
    return true;
  }

  private double[] areaNormal(List<Integer> group) {
    double[] sum = new double[dimension];
    group.forEach(side -> Vectors.addScaled(sum, 1, areas[side]));
    return Vectors.unit(sum);
  }

  /** Weights that are exact on a circle or a sphere (N. Max, 1999). */
  private double[] meanNormal(Vertex vertex) {
    double[] sum = new double[dimension];
    for (int i = 0; i < vertex.sides.size(); i++) {
      double[] before = Vectors.minus(vertex(vertex.neighbours.get(i)[0]).point, vertex.point);
      double[] after = Vectors.minus(vertex(vertex.neighbours.get(i)[1]).point, vertex.point);
      double weight = 1 / Vectors.norm(after);
      if (dimension == 3) {
        weight *=
            Vectors.norm(Vectors.cross(Vectors.unit(after), Vectors.unit(before)))
                / Vectors.norm(before);
      }
      Vectors.addScaled(sum, weight, sideNormal(vertex.sides.get(i)));
    }
    return Vectors.unit(sum);
  }

  private double angle(int first, int second) {
    return 2 * Math.asin(Math.min(1, Vectors.distance(sideNormal(first), sideNormal(second)) / 2));
  }

  private List<Vertex> neighbours(Vertex vertex) {
    return vertex.neighbours.stream()
        .flatMapToInt(Arrays::stream)
        .distinct()
        .mapToObj(this::vertex)
        .toList();
  }

  private Vertex vertex(int index) {
    return Objects.requireNonNull(vertices.get(index), "not a boundary vertex");
  }
}
