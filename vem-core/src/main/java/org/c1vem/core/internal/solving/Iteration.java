package org.c1vem.core.internal.solving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.Assembly;
import org.c1vem.core.internal.assembly.DiscreteFunction;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.core.internal.wiring.Warnings;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Solves by correcting an iterate with its residual. For a Hamilton–Jacobi–Bellman equation each
 * step has a new matrix, which is policy iteration. For a linear problem one factorisation serves:
 * the later steps remove the round-off of size ε/h⁴ in the matrix, and measure the forward error,
 * so that no solver's result is taken on trust.
 */
public final class Iteration {
  /** The degrees of freedom, and what they cost. */
  public record Result(
      double[] dofs, int iterations, double assemblySeconds, double solveSeconds) {}

  /** The relative change at which policy iteration stops; it converges faster than linearly. */
  private static final double POLICY_TOLERANCE = 1e-8;

  private static final double CORRECTION_TOLERANCE = 1e-5;
  private static final int MOST_CORRECTIONS = 12;
  private static final int STALLED = 12;

  /** How well a step is solved when more will follow. */
  private static final double STEP_TOLERANCE = 1e-6;

  private static final double CURVE_TOLERANCE = 1e-11;

  private final Setup setup;
  private final Problem problem;
  private final Mesh mesh;
  private final Configuration config;
  private final Warnings warnings;
  private final Optional<Equation> equation;
  private final Assembly assembly;
  private final double[] dofs;
  private final List<Double> changes = new ArrayList<>();
  private final double length;

  /** Whether the first iterate is a guess at the solution, and not just the lift. */
  private final boolean warm;

  /** Where u_h vanishes the iterate is round-off, and changes are measured against this instead. */
  private final double negligible;

  private final double[] scales;
  private final @Nullable CurveFitting curves;
  private double assemblySeconds;

  private Iteration(Setup setup, Assembly assembly, double @Nullable [] guess) {
    warm = guess != null;
    this.setup = setup;
    this.assembly = assembly;
    problem = setup.problem();
    mesh = setup.mesh();
    config = setup.config();
    warnings = setup.warnings();
    equation = setup.form().equation();
    dofs = guess == null ? assembly.space().lift().clone() : assembly.space().nearest(guess);
    length = Math.pow(mesh.measure(), 1.0 / mesh.dimension());
    negligible = 1e-6 * typicalResponse();
    scales = scales();
    curves =
        assembly.space().isCurved()
            ? new CurveFitting(assembly, dofs, scales, u -> Math.max(negligible, norm(u)))
            : null;
  }

  /** Takes the degrees of freedom of a function near the solution, if one is known. */
  public static Result solve(Setup setup, Assembly assembly, double @Nullable [] guess) {
    return new Iteration(setup, assembly, guess).run();
  }

  private Result run() {
    long start = System.nanoTime();
    int unknowns = assembly.space().unknowns().globalCount();
    if (unknowns > 0) {
      SystemStructure structure = timed(() -> SystemDescription.of(setup, assembly));
      config.progress("ordering " + unknowns + " unknowns");
      try (LinearSolver.Analysis analysis = config.solver().analyze(structure)) {
        if (problem.isLinear()) {
          solveLinear(analysis, structure.pattern());
        } else {
          do {
            iteratePolicy(analysis, structure.pattern());
          } while (isChangedByReview(true));
        }
        checkCoercivity(analysis, structure.pattern());
      }
    }
    double seconds = (double) (System.nanoTime() - start) * 1e-9;
    return new Result(
        dofs, problem.isLinear() ? 1 : changes.size(), assemblySeconds, seconds - assemblySeconds);
  }

  /** Shows the solution to the equation, at points of each cell. All processes do the same. */
  private boolean isChangedByReview(boolean settled) {
    Review review = equation.flatMap(Equation::review).orElse(null);
    if (review == null) {
      return false;
    }
    config.progress("checking the controls");
    DiscreteFunction u =
        new DiscreteFunction(assembly.space().nodes(), assembly.localSpaces(), dofs);
    return review.inspect(new ReviewedIterate(setup, u, settled));
  }

  /** With strong anisotropy the robust form can be indefinite at β = 1, and is still accurate. */
  private void checkCoercivity(LinearSolver.Analysis analysis, DMatrixSparseCSC matrix) {
    if ((!config.has(Form.Trait.STABLE_WHEN_INDEFINITE) || config.options().beta() < 1)
        && analysis.foundIndefinite(matrix)) {
      warnings.add(
          Warning.Kind.INDEFINITE_SYSTEM,
          "beta = "
              + Messages.number(config.options().beta())
              + " is below the critical value: the symmetric part of the system is not positive definite, so the scheme may be unstable. vem verify finds that value; or leave beta alone and try --method robust");
    }
  }

  /** Returns the median, over a few cells and controls, of the size of u that f would cause. */
  private double typicalResponse() {
    double[] sizes =
        Spread.of(mesh.cellCount(), 15)
            .mapToObj(c -> Site.of(c, mesh.cell(c).exactRule(2).point(0)))
            .flatMap(site -> problem.policy().samples(site).stream())
            // Bad data are left for the assembly to report.
            .filter(k -> k.a().length > 0 && k.a()[0].length > 0)
            .mapToDouble(k -> Math.abs(k.f() / (k.c() + k.a()[0][0] / (length * length))))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }

  private void solveLinear(LinearSolver.Analysis analysis, DMatrixSparseCSC matrix) {
    config.progress("assembling");
    double[] load = timed(() -> warm ? assembly.residual(matrix, dofs) : assembly.load(matrix));
    config.progress("solving");
    try (LinearSolver.Factorization factors = analysis.factor(matrix)) {
      double first =
          correct(warm ? factors.approximate(load, STEP_TOLERANCE) : factors.solve(load));
      fitCurves(factors);
      double previous = warm ? first : 1;
      while (true) {
        double change =
            correct(
                factors.approximate(
                    timed(() -> assembly.residual(null, dofs)), CORRECTION_TOLERANCE));
        // Errors shrink by about change / previous a step, so that times the change is left.
        if (change * Math.max(change / previous, CORRECTION_TOLERANCE) <= 1e-11) {
          return;
        }
        if ((change > 0.5 * previous && (!warm || changes.size() > 2))
            || changes.size() > MOST_CORRECTIONS) {
          reportStall(change);
          return;
        }
        previous = change;
      }
    }
  }

  private void fitCurves(LinearSolver.Factorization factors) {
    if (curves == null) {
      return;
    }
    config.progress("fitting the curved boundary");
    double left = curves.run(factors, CURVE_TOLERANCE).after();
    if (!(left < 1e-6)) {
      throw new ComputationException(
          mesh.name()
              + ": the data could not be carried from the curved boundary to the cells' sides, which leaves a relative error of "
              + Messages.number(left, 2)
              + "; refine the boundary, or lower the order");
    }
  }

  private void reportStall(double change) {
    String cause =
        "the solver '"
            + config.solver().name()
            + "' leaves a relative error of about "
            + Messages.number(change, 2)
            + " in the solution: the system is too ill-conditioned (very small, thin or unequal cells, or an extreme beta), or the solver's tolerance is too loose";
    if (change > 1e-4) {
      throw new ComputationException(cause + ". The corrections were " + history());
    }
    if (change > 1e-8) {
      warnings.add(Warning.Kind.SOLVER, cause);
    }
  }

  private void iteratePolicy(LinearSolver.Analysis analysis, DMatrixSparseCSC matrix) {
    double change = Double.POSITIVE_INFINITY;
    // The first control is that of u = 0, not of the iterate, so the first step proves nothing.
    while (change > POLICY_TOLERANCE || changes.size() < 2) {
      if (changes.size() == config.options().maxIterations()) {
        throw new ComputationException(
            problem.name()
                + ": policy iteration did not converge in "
                + changes.size()
                + " iterations. The relative changes were "
                + history()
                + ". Allow more iterations if they are falling; if they are not, a finer mesh may help, above all under a strong drift, or a larger beta");
      }
      // A search that finds and loses a narrow peak never settles by itself.
      if (changes.size() % STALLED == STALLED - 1) {
        isChangedByReview(false);
      }
      config.progress("policy iteration " + (changes.size() + 1));
      Arrays.fill(matrix.nz_values, 0);
      double[] residual =
          timed(
              () ->
                  changes.isEmpty() && !warm
                      ? assembly.load(matrix)
                      : assembly.residual(matrix, dofs));
      try (LinearSolver.Factorization factors = analysis.factor(matrix)) {
        change = correct(factors.approximate(residual, STEP_TOLERANCE));
        // The factors stand for the equation only once the controls have nearly settled.
        if (curves != null && change < 1e-2) {
          change =
              Math.max(
                  change, curves.run(factors, Math.max(CURVE_TOLERANCE, 1e-3 * change)).before());
        }
      }
    }
  }

  /** Adds the solver's correction, and returns its size relative to the iterate. */
  private double correct(double[] solution) {
    if (solution.length != assembly.space().unknowns().count() || !Vectors.isFinite(solution)) {
      throw new ComputationException(
          "the solver '"
              + config.solver().name()
              + "' did not return "
              + assembly.space().unknowns().count()
              + " finite numbers");
    }
    double[] step = assembly.space().expand(solution);
    Vectors.addScaled(dofs, 1, step);
    double size = norm(step);
    changes.add(size == 0 ? 0 : size / Math.max(Math.max(size, negligible), norm(dofs)));
    return changes.get(changes.size() - 1);
  }

  /** Returns the largest value, or derivative times the size of the domain, in a function. */
  private double norm(double[] function) {
    double largest = 0;
    for (int i = 0; i < function.length; i++) {
      largest = Math.max(largest, scales[i] * Math.abs(function[i]));
    }
    return largest;
  }

  private double[] scales() {
    return IntStream.rangeClosed(0, mesh.dimension())
        .boxed()
        .flatMapToDouble(
            k -> {
              double[] onEntity =
                  config.layout().groups(k).stream()
                      .flatMapToDouble(
                          group ->
                              DoubleStream.generate(() -> Math.pow(length, group.derivatives()))
                                  .limit(group.size()))
                      .toArray();
              return IntStream.range(0, mesh.count(k) * onEntity.length)
                  .mapToDouble(i -> onEntity[i % onEntity.length]);
            })
        .toArray();
  }

  private String history() {
    return changes.stream()
        .map(change -> Messages.number(change, 2))
        .collect(Collectors.joining(", "));
  }

  private <T> T timed(Supplier<T> assembly) {
    long start = System.nanoTime();
    T result = assembly.get();
    assemblySeconds += (double) (System.nanoTime() - start) * 1e-9;
    return result;
  }
}
