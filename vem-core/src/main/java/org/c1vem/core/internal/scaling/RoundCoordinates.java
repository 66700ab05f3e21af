package org.c1vem.core.internal.scaling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.math.Vectors;

/**
 * Chooses coordinates in which the mean of A has equal diagonal entries, as far as the geometry
 * allows. Every choice is made from ratios that have no units, so a problem has the same round form
 * in whatever units it is posed. Scalings are held as their logarithms, with mean 0.
 */
public final class RoundCoordinates {
  /**
   * A box stays a cube if making A round would stretch it by less than this. That keeps a square
   * with A's diagonal up to 3.6 apart, and lets a 2 × 1 rectangle with A = I stay as it is.
   */
  private static final double STOUT_BOX = Math.log(1.9);

  /** The same for other shapes. It covers the noise of the sample, and spares a regular hexagon. */
  private static final double STOUT = Math.log(1.1);

  /**
   * The largest stretch of the cells. At an aspect ratio r a Hessian loses r² ε, and a boundary's
   * tolerance of 10⁻⁵ must stay far below its thickness. The margin keeps round numbers off the
   * tie.
   */
  private static final double THINNEST_CELLS = Math.log(1100);

  /** The same at a curved boundary, where a turn of 22.5° must stay below the usual 30°. */
  private static final double AT_CURVES = Math.log(1.3);

  /**
   * A generator's domain is at most so long. On a square with A's diagonal 100 apart, cells that
   * are round where A is had 20 times the L² error of plain ones, for a solution that varies along
   * both axes.
   */
  private static final double LONGEST_CONVEX = Math.log(3.3);

  /** Holes and notches want the cells of A's metric. Of 256 such cells, five still lie abreast. */
  private static final double LONGEST = Math.log(11);

  /** A smaller scaling is not worth making: it moves an error by about as much, 1%. */
  private static final double NEGLIGIBLE = Math.log(1.01);

  /** Coordinates are ordinary if they give away less than this factor, in the domain or in √A. */
  private static final double ORDINARY = Math.log(2.5);

  /** When the axes are scaled. */
  public enum Rule {
    NEVER,
    UNLESS_ORDINARY,
    ALWAYS
  }

  private final Problem problem;
  private final Survey survey;

  /** The scalings that make the bounding box a cube, and the equation round. */
  private final double[] cube;

  private final double[] target;

  /** Whether the user's coordinates lie about between those two. */
  private final boolean ordinary;

  private final boolean kept;

  private RoundCoordinates(Problem problem, Rule rule, Survey survey) {
    this.problem = problem;
    this.survey = survey;
    cube = shrinking(survey.extents());
    double[] round = rule == Rule.NEVER ? cube : shrinking(survey.lengths(problem));
    target =
        spread(Vectors.minus(round, cube)) < (survey.isBox() ? STOUT_BOX : STOUT) ? cube : round;
    ordinary = spread(cube) + spread(target) < spread(Vectors.minus(target, cube)) + 2 * ORDINARY;
    // Bad data give no finite scaling, and are left for the checks in the user's coordinates.
    kept =
        rule == Rule.NEVER
            || (rule == Rule.UNLESS_ORDINARY && ordinary)
            || !Vectors.isFinite(target);
  }

  public static RoundCoordinates of(Problem problem, Mesh mesh, Rule rule) {
    return rule == Rule.NEVER || problem.dimension() != mesh.dimension()
        ? of(problem, Rule.NEVER)
        : new RoundCoordinates(problem, rule, Survey.of(mesh));
  }

  /** For a mesh that is yet to be generated. */
  public static RoundCoordinates of(Problem problem, Rule rule) {
    return new RoundCoordinates(
        problem, rule, rule == Rule.NEVER ? Survey.NONE : Survey.of(problem.domain()));
  }

  /**
   * Generates a mesh whose cells are round where A is, and returns it in the user's coordinates.
   */
  public Mesh generate(Function<Domain, Mesh> generator) {
    // Data that are given cell by cell belong to the mesh of the user's own domain.
    if (kept || problem.cellCount().isPresent()) {
      return generator.apply(problem.domain());
    }
    AxisScaling scaling = scaling(towards(cube, survey.isConvex() ? LONGEST_CONVEX : LONGEST));
    if (scaling.isIdentity() || problem.scaled(scaling.factors()).isEmpty()) {
      return generator.apply(problem.domain());
    }
    return scaling
        .restating(
            () -> generator.apply(problem.domain().scaled(scaling.factors())),
            InvalidInputException.class,
            InvalidInputException::new)
        .scaled(scaling.inverse().factors());
  }

  /**
   * Runs a solve. One that fails gets a second try in the user's coordinates, or if those are not
   * ordinary in the cells' own: the Cordes condition suffices in any, and a user's policy may cycle
   * in all but its own.
   *
   * @param alone whether there is one process, so that none waits for this one after a failure
   */
  public <T> T run(Mesh mesh, double curvedAngle, BooleanSupplier alone, Function<Units, T> solve) {
    if (kept) {
      return solve.apply(Units.of(problem, mesh));
    }
    double[] cells = shrinking(Survey.cellWidths(mesh));
    Units first = Units.of(problem, mesh, scaling(forSolve(mesh, cells, curvedAngle)));
    try {
      return first.run(() -> solve.apply(first));
    } catch (InvalidInputException | ComputationException failure) {
      AxisScaling other = scaling(ordinary ? new double[cells.length] : cells);
      if (spread(shrinking(first.scaling().undo(other.factors()))) < STOUT
          || !alone.getAsBoolean()) {
        throw failure;
      }
      Units second = Units.of(problem, mesh, other);
      return second.run(() -> solve.apply(second));
    }
  }

  /**
   * A curve is known by its angles and approximated along its normals, so at one the cells must
   * keep the shapes that they were made with.
   */
  private double[] forSolve(Mesh mesh, double[] cells, double curvedAngle) {
    double[] free = towards(cells, THINNEST_CELLS);
    if (spread(Vectors.minus(free, cells)) < AT_CURVES
        || (problem.domain().levels().isEmpty()
            && mesh.curvedSides().length == 0
            && !looksCurved(mesh, cells, curvedAngle)
            && !looksCurved(mesh, free, curvedAngle))) {
      return free;
    }
    return spread(Vectors.minus(cube, cells)) < AT_CURVES ? cube : cells;
  }

  private boolean looksCurved(Mesh mesh, double[] logarithms, double angle) {
    int d = mesh.dimension();
    double[] factors = Arrays.stream(logarithms).map(Math::exp).toArray();
    List<int[]> sides =
        IntStream.range(0, mesh.count(d - 1))
            .filter(side -> mesh.incident(d - 1, side, d).length == 1)
            .mapToObj(side -> mesh.incident(d - 1, side, 0))
            .toList();
    BoundaryShape shape =
        BoundaryShape.of(sides, v -> Vectors.product(factors, mesh.vertex(v)), 0, angle, true);
    return shape.vertices().stream().anyMatch(v -> shape.kind(v) == BoundaryShape.Kind.CURVED);
  }

  /** Goes from a scaling to the target, but no further than a stretch. */
  private double[] towards(double[] from, double most) {
    double[] way = Vectors.minus(target, from);
    return spread(way) <= most
        ? target
        : Vectors.plus(from, Vectors.times(most / spread(way), way));
  }

  private AxisScaling scaling(double[] logarithms) {
    int d = logarithms.length;
    double[] factors = Vectors.ones(d);
    if (spread(logarithms) > NEGLIGIBLE) {
      Arrays.setAll(
          factors, i -> keeping(survey.box()[i], survey.box()[d + i], Math.exp(logarithms[i])));
    }
    return new AxisScaling(factors);
  }

  /**
   * Moves a factor by a few ulps, until both ends of the box come back exactly. Otherwise √(1 − x)
   * might be asked for just beyond x = 1. Most factors will do.
   */
  private static double keeping(double low, double high, double factor) {
    return DoubleStream.iterate(factor, Math::nextUp)
        .limit(100)
        .filter(s -> low * s * (1 / s) == low && high * s * (1 / s) == high)
        .findFirst()
        .orElse(factor);
  }

  /** Returns the scaling that makes some lengths equal. */
  private static double[] shrinking(double[] lengths) {
    double mean = Arrays.stream(lengths).map(Math::log).average().orElseThrow();
    return Arrays.stream(lengths).map(length -> mean - Math.log(length)).toArray();
  }

  private static double spread(double[] logarithms) {
    DoubleSummaryStatistics range = Arrays.stream(logarithms).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
