package org.c1vem.core.internal.estimation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.space.PolynomialJet;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.ejml.data.DMatrixRMaj;

/** The distance of a discrete function from the exact solution. */
record ExactErrors(String problem, SmoothFunction exact, Configuration config) {
  /**
   * Returns the squares of the L² norm and the H¹ and H² seminorms on a cell, with a factor for
   * each axis.
   */
  double[] squares(DiscreteFunction.Local u, double[] factors) {
    CellOperators operators = u.operators();
    QuadratureRule rule = config.errorQuadrature().rule(u.cell(), config.errorDegree());
    DMatrixRMaj values = operators.basisValues(u.cell(), rule);
    PolynomialJet polynomial =
        PolynomialJet.of(operators.space().basis(), operators.project(u.dofs()));
    double l2 = 0;
    double h1 = 0;
    double h2 = 0;
    for (int q = 0; q < rule.size(); q++) {
      double[] point = rule.point(q);
      Jet wanted = exact.at(point);
      double weight = rule.weight(q);
      l2 += weight * squaredGap(wanted.value(), values, q, polynomial.value());
      for (int i = 0; i < point.length; i++) {
        h1 +=
            weight
                * factors[i]
                * factors[i]
                * squaredGap(wanted.gradient()[i], values, q, polynomial.gradient()[i]);
        for (int j = 0; j <= i; j++) {
          double factor = factors[i] * factors[j];
          h2 +=
              (i == j ? 1 : 2)
                  * weight
                  * factor
                  * factor
                  * squaredGap(wanted.hessian()[i][j], values, q, polynomial.hessian()[i][j]);
        }
      }
      finite(l2 + h1 + h2, point);
    }
    return new double[] {l2, h1, h2};
  }

  double largestAtVertices(Mesh mesh, DiscreteFunction u) {
    double[] gaps = new double[mesh.vertexCount()];
    IntToDoubleFunction gap = v -> Math.abs(exact.at(mesh.vertex(v)).value() - u.vertexValue(v));
    Parallel.forEach(
        gaps.length, config.threads(), v -> gaps[v] = finite(gap.applyAsDouble(v), mesh.vertex(v)));
    return Arrays.stream(gaps).max().orElseThrow();
  }

  private static double squaredGap(
      double wanted, DMatrixRMaj values, int q, double[] coefficients) {
    double gap = wanted - Products.rowTimes(values, q, coefficients);
    return gap * gap;
  }

  private double finite(double error, double[] point) {
    if (!Double.isFinite(error)) {
      Jet jet = exact.at(point);
      throw new InvalidInputException(
          Messages.format(
              "%s: the exact solution is not finite at %s: it is %s, with gradient %s and a Hessian of size %s",
              problem, point, jet.value(), jet.gradient(), Vectors.sumOfNorms(jet.hessian())));
    }
    return error;
  }
}
