package org.c1vem.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.estimation.Marking;
import org.c1vem.core.internal.estimation.RoundOff;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Refinement;

/**
 * The adaptive loop: solve, estimate, mark by Dörfler's rule, refine. Its convergence is observed,
 * not proved. Immutable.
 *
 * <pre>{@code
 * Solution u = Adaptivity.builder().tolerance(1e-2).build().solve(scheme, problem, mesh).solution();
 * }</pre>
 */
public final class Adaptivity {
  private final double tolerance;
  private final int maxUnknowns;
  private final double fraction;
  private final Consumer<Solution> listener;

  private Adaptivity(Builder builder) {
    tolerance = builder.tolerance;
    maxUnknowns = builder.maxUnknowns;
    fraction = builder.fraction;
    listener = builder.listener;
  }

  /** Starts with no tolerance, at most a million unknowns, and a fraction of one half. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Adapts a mesh to a problem. The cells are renumbered at each step, so the problem's data must
   * depend on the position alone.
   *
   * @throws InvalidInputException if the problem has a {@link Problem#cellCount()}, or the first
   *     mesh has too many unknowns or cannot be refined
   */
  public Outcome solve(Scheme scheme, Problem problem, Mesh mesh) {
    if (problem.cellCount().isPresent()) {
      throw new InvalidInputException(
          problem.name()
              + " gives its data cell by cell, and adapting would split and renumber the cells; give the data as functions of the position");
    }
    Discretization system = scheme.discretize(problem, mesh);
    if (system.unknowns() > maxUnknowns) {
      throw new InvalidInputException(
          mesh.name()
              + " has "
              + system.unknowns()
              + " unknowns before any refinement, over the limit of "
              + maxUnknowns);
    }
    for (int step = 0; ; step++) {
      Solution u = system.solve();
      listener.accept(u);
      String estimate = "the estimate " + Messages.number(u.estimate());
      if (tolerance > 0 && u.estimate() <= tolerance) {
        return new Outcome(
            u, Stop.TOLERANCE, estimate + " meets the tolerance " + Messages.number(tolerance));
      }
      if (u.estimate() <= roundOff(u)) {
        return new Outcome(
            u,
            Stop.ROUND_OFF,
            estimate
                + " is near the round-off level of this mesh, which refining would only raise");
      }
      Mesh finer;
      try {
        finer = refine(u);
      } catch (InvalidInputException refusal) {
        if (step == 0) {
          throw refusal;
        }
        return new Outcome(u, Stop.CANNOT_REFINE, String.valueOf(refusal.getMessage()));
      }
      system = scheme.discretize(problem, finer);
      if (system.unknowns() > maxUnknowns) {
        return new Outcome(
            u,
            Stop.MAX_UNKNOWNS,
            "the next mesh has "
                + system.unknowns()
                + " unknowns, over the limit of "
                + maxUnknowns);
      }
    }
  }

  private Mesh refine(Solution u) {
    double[] estimates = new double[u.mesh().cellCount()];
    Arrays.setAll(estimates, u::cellEstimate);
    BitSet marked = Marking.bulk(estimates, fraction);
    double angle =
        Double.parseDouble(Objects.requireNonNull(u.settings().get("curved-boundary-angle")));
    return Refinement.refine(u.mesh(), marked, angle);
  }

  private static double roundOff(Solution u) {
    return new RoundOff(
            u.mesh(),
            u.order(),
            u::vertexValue,
            u::vertexGradient,
            c -> u.inCell(c, u.mesh().cell(c).centroid()).value())
        .level(2);
  }

  /** Why the loop ended. Later releases may add constants. */
  public enum Stop {
    /** The estimate is within the tolerance. */
    TOLERANCE,
    /** The next mesh would have too many unknowns. */
    MAX_UNKNOWNS,
    /** The estimate is too close to round-off to guide the refinement. */
    ROUND_OFF,
    /** A marked cell cannot be split, for example because it is too small for double precision. */
    CANNOT_REFINE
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
    private int maxUnknowns = 1_000_000;
    private double fraction = 0.5;
    private Consumer<Solution> listener = solution -> {};

    private Builder() {}

    /** Stops once the estimate of the H² error is at most this. */
    public Builder tolerance(double tolerance) {
      if (!(tolerance > 0) || !Double.isFinite(tolerance)) {
        throw new InvalidInputException(
            "the tolerance must be positive and finite, not " + tolerance);
      }
      this.tolerance = tolerance;
      return this;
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
