package org.c1vem.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.Marking;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.data.FittedMesh;
import org.c1vem.core.internal.estimation.RoundOff;
import org.c1vem.core.internal.scaling.Units;
import org.c1vem.core.internal.wiring.Choice;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Refinement;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The adaptive loop: solve, estimate, mark, refine. Its convergence is observed, not proved.
 * Immutable.
 *
 * <pre>{@code
 * Solution u = Adaptivity.builder().tolerance(1e-2).build().solve(scheme, problem, mesh).solution();
 * }</pre>
 */
public final class Adaptivity {
  /** The solve that gives the error bar multiplies the round-off in the values by about this. */
  private static final double ROUND_OFF_BAR = 100;

  private final double tolerance;
  private final double valueTolerance;
  private final List<double[]> probes;
  private final int maxUnknowns;
  private final double fraction;
  private final Choice<Marking> marking;
  private final Consumer<Solution> listener;

  private Adaptivity(Builder builder) {
    tolerance = builder.tolerance;
    valueTolerance = builder.valueTolerance;
    probes = builder.probes;
    maxUnknowns = builder.maxUnknowns;
    fraction = builder.fraction;
    marking = builder.marking;
    listener = builder.listener;
  }

  /** Starts with no tolerance, at most a million unknowns, and a fraction of one half. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Adapts a mesh to a problem. The cells are renumbered at each step, so the problem's data must
   * depend on the position alone. All steps use one method. Where {@link Method#AUTO} leaves it to
   * the error bars, that is the first step's, or the robust one if there is a value tolerance.
   *
   * @throws InvalidInputException if the problem has a {@link Problem#cellCount()}, or the first
   *     mesh has too many unknowns or cannot be refined
   */
  public Outcome solve(Scheme scheme, Problem problem, Mesh mesh) {
    return solve(scheme, problem, any -> mesh, chosen -> chosen.solve(problem, mesh));
  }

  /** The same from a generated mesh, as in {@link Scheme#solve(Problem, Function)}. */
  public Outcome solve(Scheme scheme, Problem problem, Function<Domain, Mesh> generator) {
    return solve(
        scheme,
        problem,
        chosen -> chosen.mesh(problem, generator),
        chosen -> chosen.solve(problem, generator));
  }

  private Outcome solve(
      Scheme scheme,
      Problem problem,
      Function<Scheme, Mesh> start,
      Function<Scheme, Solution> firstSolve) {
    if (problem.cellCount().isPresent()) {
      throw new InvalidInputException(
          problem.name()
              + " gives its data cell by cell, and adapting would split and renumber the cells; give the data as functions of the position");
    }
    Marking rule = marking.resolve(scheme.loader(), any -> true, "adaptive meshes");
    Mesh mesh = start.apply(scheme);
    int unknowns = scheme.discretize(problem, mesh).unknowns();
    if (unknowns > maxUnknowns) {
      throw new InvalidInputException(
          mesh.name()
              + " has "
              + unknowns
              + " unknowns before any refinement, over the limit of "
              + maxUnknowns);
    }
    ValueGoal values = valueTolerance > 0 ? new ValueGoal(valueTolerance, probes) : null;
    Solution u = firstSolve.apply(first(scheme, problem, values));
    Scheme sameMethod = scheme.toBuilder().method(u.method()).build();
    // The meshes are refined in the coordinates of the first solve.
    Units units = u.units();
    long vouchedCells = 0;
    for (int step = 0; ; step++) {
      boolean confirmed = true;
      if (values != null && values.isMet(u) && (tolerance == 0 || u.estimate() <= tolerance)) {
        Optional<Solution> checked = confirm(rule, u, values);
        confirmed = checked.isPresent();
        u = checked.orElse(u);
      }
      listener.accept(u);
      Optional<Outcome> end =
          confirmed
              ? finished(u, values)
              : Optional.of(
                  new Outcome(
                      u,
                      Stop.UNCONFIRMED,
                      "the error bar meets the tolerance, but the solve that should confirm it has failed"));
      if (end.isPresent()) {
        return end.get();
      }
      Mesh finer;
      Solution coarser = u.asSolved();
      try {
        finer = refine(u, mark(rule, u, values != null && !values.isMet(u) ? values : null));
      } catch (InvalidInputException refusal) {
        if (step == 0) {
          throw refusal;
        }
        return new Outcome(u, Stop.CANNOT_REFINE, String.valueOf(refusal.getMessage()));
      }
      Discretization system =
          units.run(
              () ->
                  new Discretization(
                      sameMethod
                          .pose(units.problem(), finer)
                          .withGivenVertices(units.mesh().vertexCount())));
      if (system.unknowns() > maxUnknowns) {
        return new Outcome(
            u,
            Stop.MAX_UNKNOWNS,
            "the next mesh has "
                + system.unknowns()
                + " unknowns, over the limit of "
                + maxUnknowns);
      }
      vouchedCells = values == null ? 0 : u.bars().vouchedCells().orElse(vouchedCells);
      boolean vouched = finer.cellCount() <= vouchedCells;
      u = units.run(() -> system.solveAfter(coarser, vouched).in(units));
    }
  }

  /** Returns the next mesh, in the coordinates in which a solution was found. */
  private static Mesh refine(Solution shown, BitSet marked) {
    Solution u = shown.asSolved();
    Mesh finer =
        shown
            .units()
            .run(
                () ->
                    Refinement.refine(u.mesh(), marked, u.problem().domain(), u.refinementAngle()));
    return u.method() == Method.ROBUST
        ? FittedMesh.of(u.problem(), finer, u.refinementAngle(), 1)
        : finer;
  }

  /** Widens the bars to cover the distance from a solve on the next mesh, one order higher. */
  private Optional<Solution> confirm(Marking rule, Solution u, ValueGoal values) {
    Mesh finer;
    try {
      finer = refine(u, mark(rule, u, values));
    } catch (InvalidInputException cannotBeRefined) {
      finer = u.asSolved().mesh();
    }
    return u.bars()
        .confirmedOn(finer, u.discretization().posed())
        .map(bars -> u.assessedBy(() -> bars));
  }

  /** At a corner the paper's values converge too slowly for refinement to reach a tolerance. */
  private static Scheme first(Scheme scheme, Problem problem, @Nullable ValueGoal values) {
    boolean forValues = values != null && scheme.weighsMethods(problem);
    return forValues ? scheme.toBuilder().method(Method.ROBUST).build() : scheme;
  }

  private Optional<Outcome> finished(Solution u, @Nullable ValueGoal values) {
    String estimate = "the estimate " + Messages.number(u.estimate());
    boolean estimateMet = tolerance == 0 || u.estimate() <= tolerance;
    if ((tolerance > 0 || values != null) && estimateMet && (values == null || values.isMet(u))) {
      List<String> met = new ArrayList<>();
      if (tolerance > 0) {
        met.add(estimate + " meets the tolerance " + Messages.number(tolerance));
      }
      if (values != null) {
        met.add(
            "the error bar "
                + Messages.number(values.bar(u), 2)
                + " meets the tolerance "
                + Messages.number(valueTolerance)
                + ", as a second solve confirms");
      }
      return Optional.of(new Outcome(u, Stop.TOLERANCE, String.join(", and ", met)));
    }
    // Data that the scheme has missed leave a small estimate, and still a wide bar.
    boolean valuesOpen = values != null && !values.isMet(u);
    if (values != null
        && valuesOpen
        && values.geometricError(u) > Math.max(0.9 * valueTolerance, 0.75 * values.bar(u))) {
      return Optional.of(
          new Outcome(
              u,
              Stop.GEOMETRY,
              "the geometric error of the curved boundary alone is "
                  + Messages.number(values.geometricError(u), 2)
                  + ", and refining does not lower it; state the true boundary by level in [domain], or give --curved-boundary-angle 0 if the mesh's polygon is meant"
                  + (u.mesh().rounding() > 0
                      ? "; the mesh's coordinates also need more digits"
                      : "")));
    }
    RoundOff noise = roundOff(u.asSolved());
    double leastBar = ROUND_OFF_BAR * noise.level(0) / Math.sqrt(u.mesh().measure());
    boolean inRoundOff =
        valuesOpen
            ? Objects.requireNonNull(values).bar(u) <= leastBar
            : u.asSolved().estimate() <= noise.level(2);
    return inRoundOff
        ? Optional.of(
            new Outcome(
                u,
                Stop.ROUND_OFF,
                (valuesOpen ? "the error bar" : estimate)
                    + " is near the round-off level of this mesh, which refining would only raise"))
        : Optional.empty();
  }

  private record Step(Mesh mesh, double[] estimates, double fraction) implements Marking.Request {
    @Override
    public Polytope cell(int index) {
      return mesh.cell(index);
    }
  }

  private BitSet mark(Marking rule, Solution u, @Nullable ValueGoal values) {
    double[] estimates =
        values != null
            ? Arrays.stream(values.shares(u)).map(Math::sqrt).toArray()
            : IntStream.range(0, u.mesh().cellCount())
                .mapToDouble(u.asSolved()::cellEstimate)
                .toArray();
    BitSet marked = rule.mark(new Step(u.asSolved().mesh(), estimates, fraction));
    if (marked.isEmpty() || marked.length() > estimates.length) {
      throw new ComputationException(
          "the marking '"
              + rule.name()
              + "' must return at least one cell, and none beyond the "
              + estimates.length
              + " of the mesh");
    }
    return marked;
  }

  private static RoundOff roundOff(Solution u) {
    return new RoundOff(
        u.mesh(),
        u.order(),
        u::vertexValue,
        u::vertexGradient,
        c -> u.inCell(c, u.mesh().cell(c).centroid()).value());
  }

  /** Why the loop ended. Later releases may add constants. */
  public enum Stop {
    /** Each tolerance that was given is met. */
    TOLERANCE,
    /** The next mesh would have too many unknowns. */
    MAX_UNKNOWNS,
    /** The estimate is too close to round-off to guide the refinement. */
    ROUND_OFF,
    /** A marked cell cannot be split, for example because it is too small for double precision. */
    CANNOT_REFINE,
    /** The error bar is mostly the geometric error of a curve that the mesh only suggests. */
    GEOMETRY,
    /** The error bar meets the tolerance, but the solve that should confirm that has failed. */
    UNCONFIRMED
  }

  /** The last solve of the loop, and why it was the last. */
  public static final class Outcome {
    private final Solution solution;
    private final Stop stop;
    private final String reason;

    private Outcome(Solution solution, Stop stop, String reason) {
      this.solution = solution;
      this.stop = stop;
      this.reason = reason;
    }

    /** Returns the solution on the last mesh. */
    public Solution solution() {
      return solution;
    }

    /** Returns why the loop ended. */
    public Stop stop() {
      return stop;
    }

    /** Returns the same in words, with the figures. */
    public String reason() {
      return reason;
    }
  }

  /** Collects the settings of the loop. */
  public static final class Builder {
    private double tolerance;
    private double valueTolerance;
    private List<double[]> probes = List.of();
    private int maxUnknowns = 1_000_000;
    private double fraction = 0.5;
    private Choice<Marking> marking = Choice.any(Marking.class, "marking");
    private Consumer<Solution> listener = solution -> {};

    private Builder() {}

    /** Stops once the estimate of the H² error is at most this. */
    public Builder tolerance(double tolerance) {
      this.tolerance = positive(tolerance);
      return this;
    }

    /**
     * Stops once the {@link Solution#errorAt error bar} is at most this at the given points, or
     * everywhere if there are none. With a {@link #tolerance} too, both must be met.
     */
    public Builder valueTolerance(double tolerance, double[]... points) {
      valueTolerance = positive(tolerance);
      probes = List.of(Vectors.copy(points));
      return this;
    }

    private static double positive(double tolerance) {
      if (!(tolerance > 0) || !Double.isFinite(tolerance)) {
        throw new InvalidInputException(
            "the tolerance must be positive and finite, not " + tolerance);
      }
      return tolerance;
    }

    /** Stops before a solve with more unknowns than this. */
    public Builder maxUnknowns(int maxUnknowns) {
      if (maxUnknowns < 1) {
        throw new InvalidInputException(
            "the limit on unknowns must be positive, not " + maxUnknowns);
      }
      this.maxUnknowns = maxUnknowns;
      return this;
    }

    /** Sets the share of the squared estimate that the marked cells hold; 1 marks every cell. */
    public Builder fraction(double fraction) {
      if (!(fraction > 0 && fraction <= 1)) {
        throw new InvalidInputException(
            "the fraction must be above 0 and at most 1, not " + fraction);
      }
      this.fraction = fraction;
      return this;
    }

    /** Names the rule that marks cells; the default is Dörfler's, {@code bulk}. */
    public Builder marking(String name) {
      marking = marking.named(name);
      return this;
    }

    /** Sets the rule that marks cells. */
    public Builder marking(Marking rule) {
      marking = marking.given(rule);
      return this;
    }

    /** Sets a listener that is given each solution as soon as it is known. */
    public Builder listener(Consumer<Solution> listener) {
      this.listener = listener;
      return this;
    }

    /** Returns the loop. */
    public Adaptivity build() {
      return new Adaptivity(this);
    }
  }
}
