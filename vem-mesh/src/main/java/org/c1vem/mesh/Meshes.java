package org.c1vem.mesh;

import java.util.Set;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshGenerator;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.Generators;
import org.c1vem.generators.internal.Voronoi;
import org.c1vem.support.internal.geometry.AxisScaling;

/**
 * Meshes that fill a domain. All fill a box, a hull or a convex polygon. Only {@code voronoi} and
 * {@code delaunay} fill other polygons and domains with levels, which in 3D must be convex. The
 * same arguments give the same mesh on any number of threads. Every method throws {@link
 * org.c1vem.api.InvalidInputException} for a domain that is flat, empty or that it cannot fill, and
 * for a size that is not valid or would not fit in memory.
 */
public final class Meshes {
  private Meshes() {}

  /**
   * Returns n^d equal cells of a box or parallelotope, numbered along the first axis first. Any
   * other domain gets the grid of its bounding box, fitted to its boundary.
   */
  public static Mesh grid(Domain domain, int n) {
    return generate("grid:" + n, domain, 0);
  }

  /**
   * Returns a mesh graded towards the origin, as in the paper's example 3: starting from the whole
   * domain, a cell is split while diameter⁴ · |barycentre|^−2.8 exceeds the threshold.
   */
  public static Mesh graded(Domain domain, double threshold) {
    return generate("graded:" + threshold, domain, 0);
  }

  /**
   * Returns exactly this many Voronoi cells, of random seeds that Lloyd's relaxation has spread and
   * that have then been moved to lengthen short edges. At a boundary that is curved or not convex
   * the cells are adjusted to it, and there are more if so few cannot all be star-shaped.
   */
  public static Mesh voronoi(Domain domain, int cells, long seed) {
    return generate("voronoi:" + cells, domain, seed);
  }

  /**
   * Returns the Voronoi cells of distinct points of the closed domain, in their order. The points
   * may be regular or lie on a circle or sphere. They are not moved, so short edges stay. The
   * domain must be convex and have no level.
   */
  public static Mesh voronoi(Domain domain, double[][] seeds) {
    return Mesh.of(Voronoi.ofSeeds(domain, seeds, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Returns the mesh that a text describes: {@code grid:N}, {@code voronoi:CELLS}, {@code
   * graded:THRESHOLD}, {@code distorted:N}, {@code triangles:N} (2D), {@code tetrahedra:N} (3D),
   * {@code hexagons:N}, {@code nonconvex:N} or {@code delaunay:CELLS} (2D). In place of N there may
   * be a count for each axis, as in {@code grid:40x4} or {@code tetrahedra:8x8x2}.
   *
   * @param seed fixes the random choices of voronoi, distorted and delaunay
   */
  public static Mesh generate(String spec, Domain domain, long seed) {
    return generate(spec, domain, seed, Meshes.class.getClassLoader());
  }

  /** Generates a mesh, with the {@link MeshGenerator} plugins that a class loader sees. */
  public static Mesh generate(String spec, Domain domain, long seed, ClassLoader plugins) {
    AxisScaling scaling = Generators.toStout(domain);
    Domain stout = scaling.isIdentity() ? domain : domain.scaled(scaling.factors());
    return scaling
        .restating(
            () -> Mesh.of(new Generators(plugins).generate(spec, stout, seed)),
            InvalidInputException.class,
            InvalidInputException::new)
        .scaled(scaling.inverse().factors());
  }

  /**
   * Returns the names that {@link #generate} accepts before the colon. Later releases may add some.
   */
  public static Set<String> generators() {
    return new Generators(Meshes.class.getClassLoader()).names();
  }
}
