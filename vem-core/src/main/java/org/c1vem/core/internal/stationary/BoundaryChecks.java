package org.c1vem.core.internal.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.constraints.Trace;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Looks for faults of the boundary's geometry and data, which the solve would pass over. */
final class BoundaryChecks {
  /** The least jump, as a share of g's range. Typing 3.14 for π makes one of half this size. */
  private static final double JUMP = 1e-3;

  /** The exact solution and g may differ by this share, as constants with seven digits do. */
  private static final double AGREEMENT = 1e-6;

  /** They leave 2⁻⁴⁵ = 3e-14 of an edge, which is about the round-off of its coordinates. */
  private static final int BISECTIONS = 45;

  /** The data at a point, and how much the mesh's round-off may have changed their value. */
  private record Sample(double[] point, Jet jet, double slack) {}

  /** A difference in the data, at a point. */
  private record Step(double[] point, double size) {}

  private final Setup setup;
  private final Mesh mesh;
  private final Boundary boundary;
  private final Constraints constraints;

  BoundaryChecks(Setup setup, Constraints constraints) {
    this.setup = setup;
    this.mesh = setup.mesh();
    this.boundary = constraints.boundary();
    this.constraints = constraints;
  }

  void run() {
    checkLevels();
    checkWalls();
    Problem problem = setup.problem();
    boolean constant =
        problem.boundary().bounds().filter(Bounds::isConstant).isPresent()
            && problem.sides().isEmpty();
    if (constant && problem.exact().isEmpty()) {
      return;
    }
    Sample[][] vertexData = new Sample[boundary.sides().size()][];
    Parallel.setAll(
        vertexData, setup.config().threads(), place -> atVertices(boundary.sides().get(place)));
    findJumps(vertexData);
    if (problem.policy().hasConvexSolution()) {
      findConcavity(vertexData);
    }
    problem.exact().ifPresent(exact -> compare(exact, vertexData));
  }

  /**
   * A name that is also on the boundary is meant for boundary data, but g makes no slit. A number
   * is not, since files give one to every interface.
   */
  private void checkWalls() {
    int d = mesh.dimension();
    if (setup.problem().cellCount().isPresent()
        && Arrays.stream(mesh.curvedSides())
            .anyMatch(side -> mesh.incident(d - 1, side, d).length > 1)) {
      setup
          .warnings()
          .add(
              Warning.Kind.MESH,
              "the data of the cells change at straight sides, where "
                  + mesh.name()
                  + " has curved ones; refine the mesh there, or give the data as formulas");
    }
    for (String label : mesh.interiorLabels()) {
      if (!label.matches("-?\\d+") && mesh.boundaryLabels().contains(label)) {
        setup
            .warnings()
            .add(
                Warning.Kind.INPUT,
                "'"
                    + label
                    + "' also marks "
                    + mesh.interiorSides(label).length
                    + " sides inside "
                    + mesh.name()
                    + ", which get no data; give it a key in [boundary] to make them a wall");
      }
    }
  }

  /** A mesh of another domain than the levels' would otherwise be solved as it is. */
  private void checkLevels() {
    List<SmoothFunction> levels = setup.problem().domain().levels();
    for (int i = 0; i < levels.size(); i++) {
      SmoothFunction level = levels.get(i);
      String name =
          setup.problem().name() + ": " + (levels.size() == 1 ? "the level" : "level " + (i + 1));
      boolean used = false;
      for (Side side : boundary.sides()) {
        used |= level.equals(side.surface());
        double gap = Levels.distance(level, side.centre());
        // Free margins: a tenth of the side, and normals within 26° of opposite.
        boolean insideOut =
            Math.abs(gap) < 0.1 * side.size()
                && Vectors.dot(Levels.normal(level, side.centre()), side.normal()) < -0.9;
        if (!level.equals(side.surface())
            && (gap > 0.1 * side.size()
                || (insideOut && Levels.distance(level, mesh.cell(side.cell()).centroid()) > 0))) {
          throw new InvalidInputException(
              Messages.format(
                  "%s does not fit %s, whose boundary at %s is outside it."
                      + " A level is negative inside the domain, and 0 on the boundary that the mesh approximates",
                  name, mesh.name(), side.centre()));
        }
      }
      if (!used) {
        setup.warn(
            Warning.Kind.INPUT,
            name + " is 0 on no side of " + mesh.name() + ", so it has no effect");
      }
    }
  }

  private Sample[] atVertices(Side side) {
    Trace trace = constraints.trace(side.index());
    // A guessed curve may miss the true one by its gap, across which g may change at any rate.
    double acrossGap =
        side.guessed()
            ? Math.abs(trace.g().at(side.centre()).value() - trace.at(side.centre()).value())
            : 0;
    double ofGuess = Double.isFinite(acrossGap) ? acrossGap : 0;
    return Arrays.stream(mesh.incident(mesh.dimension() - 1, side.index(), 0))
        .mapToObj(v -> sample(trace, mesh.vertex(v), ofGuess))
        .toArray(Sample[]::new);
  }

  private static Sample sample(Trace trace, double[] x, double moreSlack) {
    Side side = trace.side();
    Side.Foot foot = side.foot(x);
    Jet whole = trace.sample(foot.point(), foot.normal());
    double gap = side.noise() + 2 * side.sag();
    double slack =
        gap * (Vectors.norm(whole.gradient()) + gap * Vectors.sumOfNorms(whole.hessian()));
    Jet limit = trace.limitFromInside(x, side::foot);
    return new Sample(foot.point(), limit, (Double.isFinite(slack) ? slack : 0) + moreSlack);
  }

  private void findJumps(Sample[][] vertexData) {
    DoubleSummaryStatistics values = values(vertexData).summaryStatistics();
    // The second term is for a constant g, whose range is round-off.
    double least = JUMP * (values.getMax() - values.getMin()) + 1e-12 * Math.abs(values.getMax());
    Map<Integer, Sample> seen = new HashMap<>();
    List<Step> jumps = new ArrayList<>();
    for (int place = 0; place < vertexData.length; place++) {
      Side side = boundary.sides().get(place);
      int[] vertices = mesh.incident(mesh.dimension() - 1, side.index(), 0);
      for (int i = 0; i < vertices.length; i++) {
        Sample here = vertexData[place][i];
        Sample other = seen.putIfAbsent(vertices[i], here);
        if (other != null && unexplained(here, other) > least) {
          jumps.add(
              new Step(mesh.vertex(vertices[i]), Math.abs(here.jet.value() - other.jet.value())));
        }
        if (i > 0 || vertices.length > 2) {
          Sample before = vertexData[place][(i + vertices.length - 1) % vertices.length];
          between(constraints.trace(side.index()), before, here, least).ifPresent(jumps::add);
        }
      }
    }
    warnOfLargest(
        jumps,
        Warning.Kind.DISCONTINUOUS_DATA,
        jump ->
            Messages.format(
                "the boundary data jump by %s at %s. The solution is not continuous there, and not in H²:"
                    + " values converge only away from a jump, and the H² estimate does not. A vertex on a jump takes the mean of its sides",
                Messages.number(jump.size, 3), jump.point));
  }

  /** Returns the change in value that the trapezoidal rule and round-off do not account for. */
  private static double unexplained(Sample a, Sample b) {
    double[] slope = Vectors.mean(a.jet.gradient(), b.jet.gradient());
    double change =
        b.jet.value() - a.jet.value() - Vectors.dot(slope, Vectors.minus(b.point, a.point));
    return Math.abs(change) - a.slack - b.slack;
  }

  /** Follows the unexplained change along an edge by bisection; only a jump keeps it. */
  private static Optional<Step> between(Trace trace, Sample from, Sample to, double least) {
    Sample a = from;
    Sample b = to;
    for (int i = 0; i < BISECTIONS; i++) {
      if (!(unexplained(a, b) > least)) {
        return Optional.empty();
      }
      double[] x = Vectors.mean(a.point, b.point);
      // In 3D the point is on an edge; 1e-9 inside, it takes this side's branch of g.
      Sample middle =
          new Sample(x, trace.at(trace.side().inward(x, 1e-9)), Math.max(a.slack, b.slack));
      if (unexplained(a, middle) > unexplained(middle, b)) {
        b = middle;
      } else {
        a = middle;
      }
    }
    double size = Math.abs(a.jet.value() - b.jet.value());
    return size > least ? Optional.of(new Step(a.point, size)) : Optional.empty();
  }

  /** On a flat part of the boundary, a convex function's trace lies above its tangents. */
  private void findConcavity(Sample[][] vertexData) {
    DoubleSummaryStatistics values = values(vertexData).summaryStatistics();
    int d = mesh.dimension();
    List<Step> dips = new ArrayList<>();
    for (int place = 0; place < vertexData.length; place++) {
      Side side = boundary.sides().get(place);
      if (side.isCurved()) {
        continue;
      }
      // Normals within 1e-4 are those of one plane, as in FreeDirections.
      List<Sample> near =
          Arrays.stream(mesh.incident(d - 1, side.index(), 0))
              .mapToObj(vertex -> boundary.sidesAround(0, vertex))
              .flatMap(List::stream)
              .filter(
                  other ->
                      !other.isCurved() && Vectors.distance(other.normal(), side.normal()) < 1e-4)
              .flatMap(other -> Arrays.stream(vertexData[boundary.place(other.index())]))
              .toList();
      Jet tangent = constraints.trace(side.index()).at(side.centre());
      for (Sample at : near) {
        double dip =
            tangent.value()
                + Vectors.dot(tangent.gradient(), Vectors.minus(at.point, side.centre()))
                - at.jet.value();
        if (dip > at.slack / 4 + 1e-9 * (Math.abs(values.getMax()) + Math.abs(values.getMin()))) {
          dips.add(new Step(side.centre(), dip));
        }
      }
    }
    warnOfLargest(
        dips,
        Warning.Kind.NON_CONVEX_DATA,
        dip ->
            "g has no convex extension: it is concave along the flat boundary at "
                + Messages.point(dip.point)
                + ". So no convex solution takes these values, and the result has a layer there");
  }

  private void compare(SmoothFunction exact, Sample[][] vertexData) {
    DoubleStream inside =
        Spread.of(mesh.cellCount(), 200)
            .mapToDouble(c -> exact.at(mesh.cell(c).exactRule(3).point(0)).value());
    DoubleStream all = DoubleStream.concat(inside, values(vertexData));
    double scale = all.filter(Double::isFinite).map(Math::abs).max().orElse(0);
    List<Step> gaps =
        IntStream.range(0, vertexData.length)
            .filter(
                place -> !constraints.trace(boundary.sides().get(place).index()).g().equals(exact))
            .boxed()
            .flatMap(place -> Arrays.stream(vertexData[place]))
            .map(at -> new Step(at.point, at.jet.value() - exact.at(at.point).value()))
            .filter(step -> Double.isFinite(step.size) && Math.abs(step.size) > AGREEMENT * scale)
            .toList();
    warnOfLargest(
        gaps,
        Warning.Kind.WRONG_EXACT_SOLUTION,
        step ->
            Messages.format(
                "%s: exact differs from g on the boundary: g - exact is %s at %s; the errors are measured against a function that is not the solution",
                setup.problem().name(), step.size, step.point));
  }

  private static DoubleStream values(Sample[][] vertexData) {
    return Arrays.stream(vertexData).flatMap(Arrays::stream).mapToDouble(at -> at.jet.value());
  }

  private void warnOfLargest(List<Step> steps, Warning.Kind kind, Function<Step, String> message) {
    steps.stream()
        .max(Comparator.comparingDouble(step -> Math.abs(step.size)))
        .ifPresent(step -> setup.warn(kind, message.apply(step)));
  }
}
