package org.c1vem.core.internal.errorbar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.Fixtures;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The finite elements in which the error is sought. */
class ErrorEquationTest {
  private static ErrorEquation equation(Problem problem, String mesh, int order) {
    Setup setup = Fixtures.wiring(order).pose(problem, Meshes.generate(mesh, problem.domain(), 1));
    StationaryProblem posed = StationaryProblem.of(setup, null);
    Space space = posed.space();
    Approximation zero =
        new Approximation(posed, space.function(new double[space.nodes().dofCount()]));
    return new ErrorEquation(
        setup.config(),
        new ErrorSpace(setup.config(), posed.constraints(), new double[setup.mesh().cellCount()]),
        new MeanOperator(zero, space.partition(), 1));
  }

  private static Problem.Builder laplace(int d) {
    return Problem.builder(d)
        .diffusion(
            p -> IntStream.range(0, d).mapToObj(i -> Vectors.axis(d, i)).toArray(double[][]::new))
        .source(p -> 0)
        .boundary(0);
  }

  /** The centre of the cube (−1, 1)^d under a unit source has these values, by Fourier series. */
  @ParameterizedTest
  @CsvSource({
    "2, voronoi:20, 0.2946854, 1e-5",
    "2, nonconvex:4, 0.2946854, 1e-5",
    "3, grid:3, 0.2248464, 2e-4"
  })
  void theResponseToAUnitSourceIsTheTorsionFunction(
      int d, String mesh, double centre, double tolerance) {
    Problem problem = laplace(d).build();
    ErrorEquation equation = equation(problem, mesh, 3);
    double[][] e =
        equation
            .solve(false, 1, (c, local, operator) -> List.of(local.spread(local.cell().measure())))[
            0];
    int cell = Meshes.generate(mesh, problem.domain(), 1).locate(new double[d]).orElseThrow();
    assertThat(equation.space().onCell(cell).value(e[cell], new double[d]))
        .isCloseTo(centre, within(tolerance));
  }

  /** Reciprocity: a source in one cell seen in another is the adjoint's, with the two exchanged. */
  @Test
  void theAdjointHasTheTransposedGreenFunction() {
    Problem problem =
        laplace(2)
            .diffusion(p -> new double[][] {{2 + p.x(), 0.3}, {0.3, 1}})
            .drift(p -> new double[] {3, 1})
            .build();
    ErrorEquation equation = equation(problem, "grid:3", 2);
    assertThat(response(equation, false, 0, 8))
        .isCloseTo(response(equation, true, 8, 0), withinPercentage(1e-6));
    assertThat(response(equation, false, 8, 0)).isGreaterThan(2 * response(equation, false, 0, 8));
  }

  private static double response(ErrorEquation equation, boolean adjoint, int source, int seen) {
    double[][] e =
        equation
            .solve(adjoint, 1, (c, local, operator) -> List.of(local.spread(c == source ? 1 : 0)))[
            0];
    return Vectors.dot(e[seen], equation.space().onCell(seen).spread(1));
  }

  @Test
  void staticCondensationSolvesTheWholeSystem() {
    DMatrixRMaj matrix = new DMatrixRMaj(5, 5, true, new SplittableRandom(1).doubles(25).toArray());
    CommonOps_DDRM.addEquals(matrix, 3, CommonOps_DDRM.identity(5));
    double[] x = {1, -2, 3, 0.5, 4};
    double[] load = Products.times(matrix, x);
    double[][] rows = new double[5][6];
    for (int i = 0; i < 5; i++) {
      System.arraycopy(matrix.data, 5 * i, rows[i], 0, 5);
      rows[i][5] = load[i];
    }
    StaticCondensation condensed = new StaticCondensation(rows, 2, 1);
    double[] shared = {1, -2};
    assertThat(Products.times(new DMatrixRMaj(2, 2, false, condensed.matrix(rows)), shared))
        .containsExactly(condensed.load(0), within(1e-13));
    assertThat(condensed.complete(0, shared)).containsExactly(x, within(1e-13));
  }

  /** There are as many as P_k has, and each vanishes on the sides that lack one of its corners. */
  @ParameterizedTest
  @CsvSource({"2, 1", "2, 6", "3, 4"})
  void theHierarchicalBasisIsConformingAndHasItsDerivatives(int d, int degree) {
    HierarchicalBasis basis = HierarchicalBasis.of(d, degree);
    assertThat(basis.shapes()).hasSize(PolynomialBasis.size(d, degree));
    double[] lambda = d == 2 ? new double[] {0.2, 0.3, 0.5} : new double[] {0.1, 0.2, 0.3, 0.4};
    for (int a = 1; a <= d; a++) {
      double[] step =
          Vectors.times(1e-6, Vectors.minus(Vectors.axis(d + 1, a), Vectors.axis(d + 1, 0)));
      double[] change =
          Vectors.minus(
              basis.jets(Vectors.plus(lambda, step))[0],
              basis.jets(Vectors.minus(lambda, step))[0]);
      assertThat(Vectors.times(0.5e6, change)).containsExactly(basis.jets(lambda)[a], within(1e-8));
      double[] onSide =
          Vectors.plus(basis.onSide(7, a)[0][0], Vectors.times(0.3, basis.onSide(7, a)[1][0]));
      for (int i = 0; i < onSide.length; i++) {
        assertThat(onSide[i] == 0).isEqualTo((basis.shapes().get(i).corners() >> a & 1) == 1);
      }
    }
  }
}
