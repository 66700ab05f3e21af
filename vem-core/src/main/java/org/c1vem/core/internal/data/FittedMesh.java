package org.c1vem.core.internal.data;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Refinement;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;

/**
 * Cuts a mesh along the jumps and the thin layers of a problem's data, as far as those have {@link
 * Bounds}.
 */
public final class FittedMesh {
  /** A feature counts from this share of a datum's typical size. */
  private static final double SIGNIFICANT = 0.05;

  /** The cells that give the typical sizes. Their median passes over thin features. */
  private static final int SAMPLED_CELLS = 64;

  private final Problem problem;
  private final Mesh mesh;
  private final double contoursPerDoubling;

  private FittedMesh(Problem problem, Mesh mesh, double contoursPerDoubling) {
    this.problem = problem;
    this.mesh = mesh;
    this.contoursPerDoubling = contoursPerDoubling;
  }

  /**
   * Returns the mesh itself if its cells resolve the data, or if it cannot be cut.
   *
   * @param fineness 1 for a contour each time that A's anisotropy doubles, or that b, c or f grows
   *     fourfold
   */
  public static Mesh of(Problem problem, Mesh given, double curvedAngle, double fineness) {
    Mesh mesh = given;
    for (Datum datum : List.of(Datum.DIFFUSION, Datum.DRIFT, Datum.DISCOUNT, Datum.SOURCE)) {
      Bounds bounds = problem.policy().bounds(datum).orElse(null);
      if (bounds != null && !bounds.isConstant() && problem.cellCount().isEmpty()) {
        try {
          mesh = new FittedMesh(problem, mesh, fineness).cut(datum, bounds, curvedAngle);
        } catch (InvalidInputException | ComputationException cannotBeCut) {
          // The solve reports bad data, and its error bar covers cells that stay whole.
        }
      }
    }
    return mesh;
  }

  private Mesh cut(Datum datum, Bounds bounds, double curvedAngle) {
    if (datum == Datum.DIFFUSION) {
      return Refinement.cutAlongContours(
          mesh,
          problem.domain(),
          curvedAngle,
          x -> contoursPerDoubling * anisotropy(at(x).a()),
          hull -> hides(bounds, hull, k -> Vectors.norm(k.a()[0])));
    }
    ToDoubleFunction<Coefficients> size =
        k ->
            (datum == Datum.SOURCE ? k.f() : datum == Datum.DISCOUNT ? k.c() : Vectors.norm(k.b()))
                / Vectors.trace(k.a());
    double[] sizes =
        Spread.of(mesh.cellCount(), SAMPLED_CELLS)
            .mapToDouble(c -> Math.abs(size.applyAsDouble(at(mesh.cell(c).exactRule(3).point(0)))))
            .sorted()
            .toArray();
    // b and c matter once they rival the diffusion on the domain. f has no such scale.
    double length = Math.pow(mesh.measure(), 1.0 / mesh.dimension());
    double typical =
        sizes[sizes.length * 3 / 4]
            + (datum == Datum.SOURCE
                ? 0.01 * largest(bounds)
                : datum == Datum.DRIFT ? 1 / length : 1 / (length * length))
            + Double.MIN_NORMAL;
    return Refinement.cutAlongContours(
        mesh,
        problem.domain(),
        curvedAngle,
        x ->
            contoursPerDoubling * FastMath.asinh(size.applyAsDouble(at(x)) / typical) / Math.log(4),
        hull -> hides(bounds, hull, k -> typical * Vectors.trace(k.a())));
  }

  /** Returns the height of the highest bounded feature, over tr A. */
  private double largest(Bounds bounds) {
    return IntStream.range(0, mesh.cellCount())
        .mapToDouble(
            c -> {
              double[][] hull = Loops.points(mesh.incident(mesh.dimension(), c, 0), mesh::vertex);
              double roughness = bounds.roughness(c, hull);
              return roughness == 0 ? 0 : roughness / Vectors.trace(at(Vectors.mean(hull)).a());
            })
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private boolean hides(Bounds bounds, double[][] hull, ToDoubleFunction<Coefficients> scale) {
    double roughness = bounds.roughness(0, hull);
    return roughness > 0
        && Double.isFinite(roughness)
        && roughness > SIGNIFICANT * scale.applyAsDouble(at(Vectors.mean(hull)));
  }

  /** With controls, the first stands in for all. */
  private Coefficients at(double[] x) {
    return problem.policy().samples(Site.of(0, x)).get(0);
  }

  /**
   * Returns log₂ of A's {@link Anisotropy}, plus a mixture of its entries that shows a turn of its
   * axes.
   */
  private static double anisotropy(double[][] a) {
    double mixture = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        mixture += a[i][j] * (i == j ? 0.7 * i : 1 + 0.618 * (i + j));
      }
    }
    return Math.log(Anisotropy.of(a)) / Math.log(2) + mixture / Vectors.trace(a);
  }
}
