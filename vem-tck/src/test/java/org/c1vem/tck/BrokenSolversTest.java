package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.c1vem.tck.BrokenPluginsTest.failure;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.c1vem.api.ComputationException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.LinearSolver.Analysis;
import org.c1vem.api.solver.LinearSolver.Factorization;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.tck.BuiltInPluginsTest.Solvers;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

/** Each fault of a solver fails the property that names it. */
class BrokenSolversTest {
  record Broken(UnaryOperator<Analysis> change) implements LinearSolver, Faults.Broken {
    @Override
    public Analysis analyze(SystemStructure structure) {
      return change.apply(Faults.builtIn(LinearSolver.class, "ejml-lu").analyze(structure));
    }
  }

  @Test
  void solvesWithTheTranspose() {
    Broken solver = new Broken(right -> a -> right.factor(CommonOps_DSCC.transpose(a, null, null)));
    assertThat(failure(Solvers.class, "solverResidual", solver))
        .contains("on a non-symmetric system, the relative residual is", "in 2 blocks");
  }

  @Test
  void keepsTheFirstFactors() {
    Broken solver =
        new Broken(
            right -> {
              Factorization[] first = {null};
              return a -> {
                first[0] = first[0] == null ? right.factor(a.copy()) : first[0];
                return first[0]::solve;
              };
            });
    assertThat(failure(Solvers.class, "solverReuse", solver)).contains("matrix 2 of one analysis");
  }

  @Test
  void overwritesTheRightHandSide() {
    Broken solver =
        new Broken(
            right ->
                a ->
                    b -> {
                      double[] x = right.factor(a).solve(b);
                      Arrays.fill(b, 0);
                      return x;
                    });
    assertThat(failure(Solvers.class, "solverInputsUntouched", solver))
        .contains("the right-hand side was changed");
  }

  @Test
  void answersASingularSystem() {
    Broken solver =
        new Broken(
            right ->
                a ->
                    b -> {
                      try {
                        return right.factor(a).solve(b);
                      } catch (ComputationException e) {
                        return new double[b.length];
                      }
                    });
    assertThat(failure(Solvers.class, "singularSystemRefused", solver))
        .contains("a system with no solution got one");
  }
}
