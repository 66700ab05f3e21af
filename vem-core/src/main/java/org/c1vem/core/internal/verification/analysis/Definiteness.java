package org.c1vem.core.internal.verification.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.Assembly;
import org.c1vem.core.internal.assembly.FormOperator;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Solvers;
import org.ejml.data.DMatrixSparseCSC;

/** Finds by bisection where combinations of the system's parts stop being positive definite. */
public final class Definiteness implements AutoCloseable {
  private static final double PRECISION = 1e-3;
  private static final double RANGE = 1e8;

  private final double beta;
  private final double[] consistency;
  private final double[] stabilization;
  private final double[] hessian;
  private final DMatrixSparseCSC work;
  private final LinearSolver.Analysis analysis;

  public Definiteness(StationaryProblem posed) {
    Space space = posed.space();
    Configuration config = space.config();
    Assembly assembly = posed.assembly();
    FormOperator operator = posed.operator();
    if (config.solver().processes().size() > 1) {
      throw new InvalidInputException("coercivity is measured on one process only");
    }
    beta = config.options().beta();
    consistency = assembly.matrixOf(c -> operator.localMatrix(c, 0)).nz_values;
    stabilization = assembly.matrixOf(operator::localStabilization).nz_values;
    hessian =
        assembly.matrixOf(
                c -> Energies.seminorm(space.operators(c, space.mesh().cell(c)).space()).data)
            .nz_values;
    SystemStructure structure = operator.structure();
    work = structure.pattern();
    // The scheme's own solver may be iterative, and its options mean nothing to another.
    analysis =
        Solvers.usual(config.options().loader(), "factorisations")
            .analyze(
                SystemStructure.builder(work)
                    .blocks(structure.blockStarts(), structure.dimension(), structure.coordinates())
                    .threads(structure.threads())
                    .build());
  }

  public boolean isCoercive() {
    return isDefinite(1, beta, 0);
  }

  public OptionalDouble criticalBeta() {
    return threshold(trial -> isDefinite(1, trial, 0), beta);
  }

  public OptionalDouble constant() {
    if (work.numCols == 0 || !isDefinite(0, beta, 1)) {
      return OptionalDouble.empty();
    }
    boolean coercive = isCoercive();
    double sign = coercive ? 1 : -1;
    OptionalDouble size =
        threshold(
            alpha -> isDefinite(1, beta * (1 - sign * alpha), -sign * alpha) != coercive, 0.25);
    return size.isPresent() ? OptionalDouble.of(sign * size.getAsDouble()) : size;
  }

  /** Returns the least positive number that passes a test which all larger ones pass too. */
  private static OptionalDouble threshold(DoublePredicate passes, double guess) {
    double low = guess;
    double high = guess;
    if (passes.test(guess)) {
      do {
        if (low <= 1 / RANGE) {
          return OptionalDouble.of(0);
        }
        high = low;
        low /= 16;
      } while (passes.test(low));
    } else {
      do {
        if (high >= RANGE) {
          return OptionalDouble.empty();
        }
        low = high;
        high *= 16;
      } while (!passes.test(high));
    }
    while (high > low * (1 + 2 * PRECISION)) {
      double middle = Math.sqrt(low * high);
      if (passes.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalDouble.of(Math.sqrt(low * high));
  }

  private boolean isDefinite(double ofConsistency, double ofStabilization, double ofHessian) {
    for (int i = 0; i < consistency.length; i++) {
      work.nz_values[i] =
          ofConsistency * consistency[i]
              + ofStabilization * stabilization[i]
              + ofHessian * hessian[i];
    }
    Optional<LinearSolver.Factorization> factors = analysis.factorSymmetricPart(work);
    factors.ifPresent(LinearSolver.Factorization::close);
    return factors.isPresent();
  }

  @Override
  public void close() {
    analysis.close();
  }
}
