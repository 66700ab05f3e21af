package org.c1vem.core.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private Mesh mesh;
  private boolean roughDiffusion;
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
    FittedMesh fitted = new FittedMesh(problem, given, fineness);
    if (problem.cellCount().isPresent()) {
      return given;
    }
    try {
      fitted.roughDiffusion =
          varies(problem, Datum.DIFFUSION) && fitted.hulls().anyMatch(fitted::hasRoughDiffusion);
      for (Datum datum : List.of(Datum.DIFFUSION, Datum.DRIFT, Datum.DISCOUNT, Datum.SOURCE)) {
        fitted.mesh = fitted.cut(datum, curvedAngle);
      }
    } catch (InvalidInputException | ComputationException cannotBeCut) {
      // The solve reports bad data, and its error bar covers cells that stay whole.
    }
    return fitted.mesh;
  }

  private Mesh cut(Datum datum, double curvedAngle) {
    if (datum == Datum.DIFFUSION) {
      return roughDiffusion
          ? Refinement.cutAlongContours(
              mesh,
              problem.domain(),
              curvedAngle,
              x -> contoursPerDoubling * anisotropy(at(x).a()),
              this::hasRoughDiffusion)
          : mesh;
    }
    if (!roughDiffusion
        && !(varies(problem, datum) && hulls().anyMatch(hull -> roughness(datum, hull) > 0))) {
      return mesh;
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
    double background = sizes[sizes.length * 3 / 4];
    if (background == 0 && !varies(problem, datum)) {
      return mesh;
    }
    // b and c matter once they rival the diffusion on the domain. f has no such scale.
    double length = Math.pow(mesh.measure(), 1.0 / mesh.dimension());
    double typical =
        background
            + Double.MIN_NORMAL
            + (datum == Datum.SOURCE
                ? SIGNIFICANT
                    * hulls().mapToDouble(hull -> roughness(datum, hull)).max().orElseThrow()
                : datum == Datum.DRIFT ? 1 / length : 1 / (length * length));
    return Refinement.cutAlongContours(
        mesh,
        problem.domain(),
        curvedAngle,
        x ->
            contoursPerDoubling * FastMath.asinh(size.applyAsDouble(at(x)) / typical) / Math.log(4),
        hull ->
            roughness(datum, hull) > SIGNIFICANT * typical
                || (roughDiffusion && hasRoughDiffusion(hull)));
  }

  private static boolean varies(Problem problem, Datum datum) {
    return problem.policy().bounds(datum).filter(known -> !known.isConstant()).isPresent();
  }

  private Stream<double[][]> hulls() {
    return IntStream.range(0, mesh.cellCount())
        .parallel()
        .mapToObj(c -> Loops.points(mesh.incident(mesh.dimension(), c, 0), mesh::vertex));
  }

  /** The equation is divided by A, so a dip towards 0 is steep however smooth its formula is. */
  private boolean hasRoughDiffusion(double[][] hull) {
    double[] centre = Vectors.mean(hull);
    DoubleSummaryStatistics determinants =
        IntStream.range(0, 2 * hull.length)
            .mapToObj(i -> Vectors.mean(hull[i / 2], hull[(i + 1) / 2 % hull.length]))
            .mapToDouble(x -> Vectors.determinant(at(Loops.between(x, centre, SIGNIFICANT)).a()))
            .summaryStatistics();
    return (determinants.getMax() > 2 * determinants.getMin()
            || roughness(Datum.DIFFUSION, hull) > SIGNIFICANT)
        && !degenerates(hull);
  }

  /** Contours crowd without end towards a vertex where A is singular or undefined. */
  private boolean degenerates(double[][] hull) {
    try {
      return !Arrays.stream(hull).allMatch(x -> Vectors.isPositiveDefinite(at(x).a()));
    } catch (InvalidInputException undefined) {
      return true;
    }
  }

  /**
   * Returns the height of a datum's features over tr A. A pole counts as none, since no cut
   * resolves it.
   */
  private double roughness(Datum datum, double[][] hull) {
    double height =
        problem.policy().bounds(datum).map(known -> known.roughness(0, hull)).orElse(0.0);
    return height == 0 || !Double.isFinite(height)
        ? 0
        : height / Vectors.trace(at(Vectors.mean(hull)).a());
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
