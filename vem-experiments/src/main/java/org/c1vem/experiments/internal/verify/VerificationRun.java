package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Assumption;
import org.c1vem.core.Coercivity;
import org.c1vem.core.Discretization;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.core.Verification;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.report.internal.page.Report;
import org.jspecify.annotations.Nullable;

/** Runs every check, and then the measurements, which a broken plugin may not survive. */
public final class VerificationRun {
  /** The sizes here are free choices, which trade coverage for time. */
  private static final int SOLVER_BLOCKS = 200;

  private static final int SAMPLE = 16;

  /** The constants of a polyhedron take far longer than its checks. */
  private static final int MEASURED_POLYHEDRA = 3;

  private final Scheme scheme;
  private final Problem problem;
  private final Mesh mesh;
  private final int[] sample;
  private final int[] measured;
  private final Consumer<String> progress;
  private final Verification verification;

  public VerificationRun(
      Scheme scheme,
      Problem problem,
      Mesh mesh,
      @Nullable Integer sampleSize,
      Consumer<String> progress) {
    this.scheme = scheme;
    this.problem = problem;
    this.mesh = mesh;
    this.progress = progress;
    sample = CellSample.of(mesh, sampleSize == null ? SAMPLE : sampleSize);
    measured =
        sampleSize == null && mesh.dimension() == 3
            ? CellSample.of(mesh, MEASURED_POLYHEDRA)
            : sample;
    verification = Verification.of(scheme, problem, mesh);
  }

  /** Returns the report, which repeats the warnings known so far. */
  public VerificationReport run(List<String> earlierWarnings) {
    Set<String> warnings = new LinkedHashSet<>(earlierWarnings);
    double mu = Double.NaN;
    Discretization system = null;
    try {
      // This comes first, so that input outside the method's scope is refused at once.
      system = scheme.discretize(problem, mesh);
      Solution zero = system.interpolate(x -> Jet.constant(x.length, 0));
      mu = zero.mu();
      warnings.addAll(zero.warnings());
    } catch (ComputationException e) {
      warnings.add("the scheme cannot be set up: " + e.getMessage());
      system = null;
    }
    List<Verification.Result> checks = new ArrayList<>();
    for (Assumption assumption : Assumption.values()) {
      progress.accept("checking " + assumption.label());
      checks.add(check(assumption));
    }
    WorstConstants constants =
        checks.stream().allMatch(VerificationRun::leavesConstantsMeaningful)
            ? WorstConstants.measure(scheme, mesh, measured, progress)
            : WorstConstants.missing("the local space fails its checks");
    progress.accept("measuring the critical β");
    return new VerificationReport(
        problem.name(),
        mesh,
        verification.settings(),
        sample,
        checks,
        constants,
        mu,
        coercivity(system, warnings),
        List.copyOf(warnings));
  }

  /** Returns the web page of a report, which takes further measurements. */
  public Report page(VerificationReport report) {
    return new VerificationPage(scheme, report, progress).build(grid(2).cell(0));
  }

  private static @Nullable Coercivity coercivity(
      @Nullable Discretization system, Set<String> warnings) {
    try {
      return system == null ? null : Coercivity.of(system);
    } catch (ComputationException e) {
      warnings.add("coercivity cannot be measured: " + e.getMessage());
      return null;
    }
  }

  /** The virtual functions are rebuilt from the traces and projections, so those must be right. */
  private static boolean leavesConstantsMeaningful(Verification.Result check) {
    return switch (check.assumption()) {
      case STABILIZATION_KERNEL, SCALING, INVARIANCE -> true;
      case QUADRATURE_EXACTNESS, NON_NEGATIVE_WEIGHTS, POINTS_INSIDE -> true;
      default -> check.passed() || check.assumption().subject() != Assumption.Subject.CELL;
    };
  }

  private Verification.Result check(Assumption assumption) {
    return switch (assumption) {
      case PATCH_TEST -> verification.patchTest(mesh);
      case DISCRETE_COERCIVITY -> verification.coercivity(problem, mesh);
      case CONVERGENCE_RATE -> verification.convergenceRate(this::grid);
      default ->
          assumption.subject() == Assumption.Subject.CELL
              ? verification.onCells(assumption, mesh, sample)
              : verification.onSystem(assumption, SOLVER_BLOCKS, 1);
    };
  }

  /** One mesh gives no rate. An element that is used on simplices may exist on nothing else. */
  private Mesh grid(int n) {
    int d = mesh.dimension();
    boolean simplices =
        IntStream.range(0, mesh.cellCount()).allMatch(c -> mesh.incident(d, c, 0).length == d + 1);
    String generator = !simplices ? "grid:" : d == 2 ? "triangles:" : "tetrahedra:";
    return Meshes.generate(generator + n, Domain.cube(d), 1);
  }
}
