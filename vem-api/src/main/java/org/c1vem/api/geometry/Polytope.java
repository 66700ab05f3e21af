package org.c1vem.api.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.c1vem.support.internal.math.PolygonTriangulation;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A vertex, edge, polygon or polyhedron, convex or not, in the plane or in space. Immutable.
 *
 * <p>The vertex order, the normals and the polynomial basis of a cell's edges and faces follow from
 * their coordinates alone, so all cells that share one see the same. The factories do not check
 * that the shape is simple; a mesh does.
 */
public final class Polytope {
  private static final int[][] NO_FACES = {};

  private final int dimension;
  final double[][] vertices;
  final int[][] faces;
  final Shape shape;

  // Computed on demand. Each is immutable, so a race between threads only repeats the work.
  private @Nullable Skeleton skeleton;
  private @Nullable Triangles triangles;
  private @Nullable PolynomialBasis @Nullable [] bases;

  /** Its final field publishes the array safely. */
  private record Triangles(int[][] corners) {}

  private Polytope(int dimension, double[][] vertices, int[][] faces) {
    this.dimension = dimension;
    this.vertices = vertices;
    this.faces = faces;
    this.shape = new Shape(dimension, vertices, faces);
  }

  /**
   * Returns the polygon with these vertices in order, either way round. Edge i starts at vertex i.
   */
  public static Polytope polygon(double[]... vertices) {
    if (vertices.length < 3) {
      throw new IllegalArgumentException("a polygon needs at least 3 vertices");
    }
    return new Polytope(2, Vectors.copy(vertices), NO_FACES);
  }

  /**
   * Returns a polyhedron. Each face lists indices of vertices in order; all faces turn the same way
   * as seen from outside. Edges are numbered as they are first met going round the faces.
   */
  public static Polytope polyhedron(double[][] vertices, int[][] faces) {
    if (faces.length < 4) {
      throw new IllegalArgumentException("a polyhedron needs at least 4 faces");
    }
    int[][] copy = new int[faces.length][];
    Arrays.setAll(copy, f -> faces[f].clone());
    return new Polytope(3, Vectors.copy(vertices), copy);
  }

  /**
   * Returns a vertex, an edge, or a face in space, as every cell that has it sees it. A face's
   * vertices are given in order round it.
   */
  public static Polytope entity(double[]... vertices) {
    int[] loop = new int[vertices.length];
    Arrays.setAll(loop, i -> i);
    return part(Vectors.copy(vertices), Skeleton.canonical(vertices, loop));
  }

  static Polytope part(double[][] vertices, int[] indices) {
    double[][] chosen = new double[indices.length][];
    for (int i = 0; i < indices.length; i++) {
      chosen[i] = vertices[indices[i]];
    }
    return new Polytope(Math.min(2, indices.length - 1), chosen, NO_FACES);
  }

  /** Returns 0 for a vertex, 1 for an edge, 2 for a polygon and 3 for a polyhedron. */
  public int dimension() {
    return dimension;
  }

  /** Returns the number of coordinates of a point. */
  public int ambientDimension() {
    return vertices[0].length;
  }

  /** Returns the length, area or volume, and 1 for a vertex. */
  public double measure() {
    return shape.measure;
  }

  /** Returns the diameter h. */
  public double diameter() {
    return shape.diameter;
  }

  /** Returns the barycentre, which may lie outside a polytope that is not convex. */
  public double[] centroid() {
    return shape.centroid(vertices);
  }

  /** Returns a vertex's coordinates. */
  public double[] vertex(int index) {
    return vertices[index].clone();
  }

  /** Returns one coordinate of a vertex. */
  public double coordinate(int vertex, int axis) {
    return vertices[vertex][axis];
  }

  /** Returns the number of entities of a dimension: vertices, edges, faces. */
  public int count(int entityDimension) {
    if (entityDimension == dimension) {
      return 1;
    }
    if (entityDimension == 0 || dimension == 2) {
      return vertices.length;
    }
    return entityDimension == 2 ? faces.length : entities(entityDimension).size();
  }

  /** Returns the entities of a dimension. At the polytope's own dimension that is itself. */
  public List<Polytope> entities(int entityDimension) {
    if (entityDimension == dimension) {
      return List.of(this);
    }
    if (entityDimension > 0) {
      return skeleton().entities(entityDimension);
    }
    List<Polytope> points = new ArrayList<>();
    for (int v = 0; v < vertices.length; v++) {
      points.add(part(vertices, new int[] {v}));
    }
    return List.copyOf(points);
  }

  /** Returns the edges of a polygon, or the faces of a polyhedron. */
  public List<Polytope> facets() {
    return entities(dimension - 1);
  }

  /**
   * Returns, for each entity of a dimension of a facet and in the facet's order, its index in this
   * polytope. For polygons and polyhedra.
   */
  public int[] facetEntities(int facet, int entityDimension) {
    return entityDimension == dimension - 1
        ? new int[] {facet}
        : skeleton().facetEntities(facet, entityDimension).clone();
  }

  /**
   * Returns the unit vector that leaves a polygon or polyhedron through a facet, in its own plane.
   */
  public double[] outwardNormal(int facet) {
    if (dimension == 3) {
      double[] normal = facets().get(facet).normal(0);
      return Vectors.times(shape.orientation * skeleton().faceTurn(facet), normal);
    }
    double[] along = Vectors.minus(vertices[(facet + 1) % vertices.length], vertices[facet]);
    return Vectors.unit(
        along.length == 3
            ? Vectors.cross(along, shape.frame[2])
            : new double[] {shape.orientation * along[1], -shape.orientation * along[0]});
  }

  /**
   * Returns one of {@code dimension()} orthonormal tangents. An edge's points from its vertex 0 to
   * its vertex 1, and a cell's are the coordinate axes.
   */
  public double[] tangent(int index) {
    return shape.frame[Objects.checkIndex(index, dimension)].clone();
  }

  /**
   * Returns one of {@code ambientDimension() - dimension()} orthonormal normals. A vertex's are the
   * coordinate axes.
   */
  public double[] normal(int index) {
    return shape.frame[dimension + index].clone();
  }

  /**
   * Returns a basis of the polynomials up to a degree that is orthonormal for the mean over this
   * polytope. It starts with the constant 1, and with the basis of each lower degree.
   */
  public PolynomialBasis orthonormalBasis(int degree) {
    @Nullable PolynomialBasis[] byDegree = bases;
    if (byDegree == null || byDegree.length <= degree) {
      byDegree =
          byDegree == null ? new PolynomialBasis[degree + 1] : Arrays.copyOf(byDegree, degree + 1);
      bases = byDegree;
    }
    PolynomialBasis known = byDegree[degree];
    if (known == null) {
      known = PolynomialBasis.orthonormal(this, degree);
      byDegree[degree] = known;
    }
    return known;
  }

  /**
   * Returns a rule that is exact for polynomials of a degree. Its weights are positive and its
   * points inside, except on a polyhedron that is not star-shaped about its barycentre.
   */
  public QuadratureRule exactRule(int degree) {
    return ExactRules.on(this, degree);
  }

  /**
   * Returns a cell's shape as J = (12/|K|) ∫ (x − x_K)(x − x_K)ᵀ, which is diag(a², b²) on an a × b
   * rectangle.
   *
   * @throws IllegalStateException on a vertex, an edge or a face
   */
  public double[][] inertia() {
    if (dimension() != ambientDimension()) {
      throw new IllegalStateException("only a cell has an inertia, and this is the " + this);
    }
    return MonomialMeans.inertia(this);
  }

  /** Returns whether a point lies in this cell, or within a distance of its boundary. */
  public boolean contains(double[] point, double tolerance) {
    if (dimension != ambientDimension()) {
      throw new IllegalStateException("only a cell can contain a point");
    }
    return Containment.holds(this, point, tolerance);
  }

  /** Returns a polygon's triangles, as indices of vertices, each turning as the polygon does. */
  int[][] triangles() {
    Triangles known = triangles;
    if (known == null) {
      known = new Triangles(triangulate());
      triangles = known;
    }
    return known.corners;
  }

  private int[][] triangulate() {
    double[][] flat = new double[vertices.length][];
    for (int v = 0; v < flat.length; v++) {
      double[] offset = Vectors.minus(vertices[v], vertices[0]);
      flat[v] =
          new double[] {Vectors.dot(offset, shape.frame[0]), Vectors.dot(offset, shape.frame[1])};
    }
    return PolygonTriangulation.of(flat);
  }

  private Skeleton skeleton() {
    Skeleton known = skeleton;
    if (known == null) {
      known = new Skeleton(vertices, faces);
      skeleton = known;
    }
    return known;
  }

  @Override
  public String toString() {
    String name = List.of("vertex", "edge", "polygon", "polyhedron").get(dimension);
    return name
        + " "
        + Arrays.deepToString(vertices)
        + (dimension == 3 ? " with faces " + Arrays.deepToString(faces) : "");
  }
}
