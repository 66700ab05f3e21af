package org.c1vem.tck;

import static net.jqwik.api.Arbitraries.integers;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;

/**
 * Random cells in 2 or 3 dimensions, with planar faces. Each is sheared, turned, moved and scaled
 * by 10⁻³ to 10³, and shrinks towards few vertices, unit size and no distortion. Polyhedra are
 * prisms, frusta and pyramids over the polygons, and Voronoi cells.
 */
public final class Cells {
  private Cells() {}

  /** Returns cells of every kind below. */
  public static Arbitrary<Polytope> any(int dimension) {
    return Arbitraries.oneOf(
        List.of(
            convex(dimension),
            nonConvex(dimension),
            notStarShaped(dimension),
            collinear(dimension),
            thin(dimension),
            simplices(dimension),
            boxes(dimension)));
  }

  /** Returns convex cells. */
  public static Arbitrary<Polytope> convex(int dimension) {
    Arbitrary<Solid> raised = raised(Outlines.convex(mostVertices(dimension)), dimension);
    return placed(dimension == 2 ? raised : Arbitraries.oneOf(List.of(raised, voronoi())));
  }

  /** Returns cells that are star-shaped but not convex. */
  public static Arbitrary<Polytope> nonConvex(int dimension) {
    return placed(raised(Outlines.star(mostVertices(dimension)), dimension));
  }

  /** Returns cells that are not star-shaped. Some do not hold their barycentre. */
  public static Arbitrary<Polytope> notStarShaped(int dimension) {
    return placed(raised(Outlines.horseshoe(), dimension));
  }

  /** Returns convex cells with collinear vertices, and in 3D coplanar faces. */
  public static Arbitrary<Polytope> collinear(int dimension) {
    return placed(raised(Outlines.withHangingNodes(mostVertices(dimension)), dimension));
  }

  /** Returns cells, convex or not, that are squeezed 5 to 30 times. */
  public static Arbitrary<Polytope> thin(int dimension) {
    int most = mostVertices(dimension);
    Arbitrary<Solid> outlines =
        Arbitraries.oneOf(List.of(Outlines.convex(most), Outlines.star(most)));
    return placed(
        Combinators.combine(raised(outlines, dimension), uniform(5, 30))
            .as((solid, factor) -> solid.map(x -> stretched(x, 1, 1.0 / factor))));
  }

  /** Returns triangles or tetrahedra. */
  public static Arbitrary<Polytope> simplices(int dimension) {
    Arbitrary<Solid> triangles = Outlines.convex(3);
    return placed(checked(dimension) == 2 ? triangles : triangles.map(base -> base.raised(0)));
  }

  /** Returns rectangles or bricks along the axes. These are neither sheared nor turned. */
  public static Arbitrary<Polytope> boxes(int dimension) {
    Solid square = Solid.polygon(new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
    Solid unit = checked(dimension) == 2 ? square : square.raised(1);
    return moved(
        Combinators.combine(uniform(1, 8), uniform(1, 8))
            .as((width, height) -> unit.map(x -> stretched(stretched(x, 0, width), 1, height))));
  }

  private static Arbitrary<Solid> voronoi() {
    return Combinators.combine(uniform(2, 12), uniform(0, 99))
        .as((cells, seed) -> Solid.cellOf(Meshes.voronoi(Domain.cube(3), cells, seed), 0));
  }

  private static Arbitrary<Solid> raised(Arbitrary<Solid> outlines, int dimension) {
    return dimension == 2
        ? outlines
        : Combinators.combine(outlines, Arbitraries.of(0.0, 1.0, 0.5)).as(Solid::raised);
  }

  private static Arbitrary<Polytope> placed(Arbitrary<Solid> solids) {
    return moved(
        Combinators.combine(solids, uniform(-2, 2), uniform(0, 359))
            .as((solid, shear, degrees) -> solid.map(x -> distorted(x, shear / 4.0, degrees))));
  }

  private static double[] distorted(double[] x, double shear, int degrees) {
    for (int i = 1; i < x.length; i++) {
      double angle = Math.toRadians((double) i * degrees);
      double sheared = x[i - 1] + shear * x[i];
      x[i - 1] = Math.cos(angle) * sheared - Math.sin(angle) * x[i];
      x[i] = Math.sin(angle) * sheared + Math.cos(angle) * x[i];
    }
    return x;
  }

  private static Arbitrary<Polytope> moved(Arbitrary<Solid> solids) {
    return Combinators.combine(solids, uniform(-9, 9), uniform(-9, 9), uniform(-3, 3))
        .as(
            (solid, right, up, exponent) ->
                solid
                    .map(
                        x -> {
                          x[0] += right;
                          x[1] += up;
                          return Vectors.times(Math.pow(10, exponent), x);
                        })
                    .build());
  }

  private static double[] stretched(double[] x, int axis, double factor) {
    x[axis] *= factor;
    return x;
  }

  private static Arbitrary<Integer> uniform(int least, int most) {
    return integers().between(least, most).withDistribution(RandomDistribution.uniform());
  }

  private static int mostVertices(int dimension) {
    return checked(dimension) == 2 ? 9 : 6;
  }

  private static int checked(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new IllegalArgumentException("cells have 2 or 3 dimensions, not " + dimension);
    }
    return dimension;
  }
}
