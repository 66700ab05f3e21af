package org.c1vem.tck;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;
import org.c1vem.core.Verification;

/**
 * The specification of a {@link LinearSolver}, on one process: a small residual on non-symmetric
 * and indefinite systems, reuse of an analysis, untouched arguments, and refusal of a singular
 * system.
 */
@PropertyDefaults(tries = 12, edgeCases = EdgeCasesMode.NONE)
public abstract class SolverTck {
  private static final int MOST_BLOCKS = 300;

  /** For subclasses. */
  protected SolverTck() {}

  /** Returns the solver under test. */
  protected abstract LinearSolver solver();

  /** Returns the options that the solver is given. The default is none. */
  protected List<String> options() {
    return List.of();
  }

  @Property(seed = "21")
  final void solverResidual(
      @ForAll @IntRange(min = 2, max = MOST_BLOCKS) int blocks, @ForAll int seed) {
    check(Assumption.SOLVER_RESIDUAL, blocks, seed);
  }

  @Property(seed = "22")
  final void solverReuse(
      @ForAll @IntRange(min = 2, max = MOST_BLOCKS) int blocks, @ForAll int seed) {
    check(Assumption.SOLVER_REUSE, blocks, seed);
  }

  @Property(seed = "23")
  final void solverInputsUntouched(
      @ForAll @IntRange(min = 2, max = MOST_BLOCKS) int blocks, @ForAll int seed) {
    check(Assumption.SOLVER_INPUTS_UNTOUCHED, blocks, seed);
  }

  @Property(seed = "24")
  final void singularSystemRefused(
      @ForAll @IntRange(min = 2, max = MOST_BLOCKS) int blocks, @ForAll int seed) {
    check(Assumption.SINGULAR_SYSTEM_REFUSED, blocks, seed);
  }

  private void check(Assumption assumption, int blocks, int seed) {
    LinearSolver solver = solver();
    Scheme scheme = Scheme.builder().solver(solver).solverOptions(options()).build();
    int dimension = solver.supports(2, 2) ? 2 : 3;
    Kits.require(solver, Verification.of(scheme, dimension).onSystem(assumption, blocks, seed));
  }
}
