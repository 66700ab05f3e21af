package org.c1vem.core.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.c1vem.core.internal.Fixtures.UNIT_SQUARE;
import static org.c1vem.core.internal.Fixtures.ZERO;
import static org.c1vem.core.internal.Fixtures.conditions;
import static org.c1vem.core.internal.Fixtures.formula;
import static org.c1vem.core.internal.constraints.EssentialCondition.clamped;
import static org.c1vem.core.internal.constraints.EssentialCondition.dirichlet;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Operator;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.Fixtures;
import org.c1vem.core.internal.constraints.ConstraintsBuilder;
import org.c1vem.core.internal.drivers.Jacobian;
import org.c1vem.core.internal.drivers.LinearDriver;
import org.c1vem.core.internal.numbering.Pattern;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Warnings;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormOperatorTest {
  private static final Operator VALUE = Operator.value();

  /** F = (1 + u²) Δu − |∇u|², linearised. */
  private static final Equation QUASILINEAR =
      (site, u) -> {
        double a = 1 + u.value() * u.value();
        double laplacian = u.hessian()[0][0] + u.hessian()[1][1];
        Coefficients k =
            Coefficients.of(new double[][] {{a, 0}, {0, a}}, 0)
                .withLowerOrder(Vectors.times(-2, u.gradient()), -2 * u.value() * laplacian);
        double value = a * laplacian - Vectors.dot(u.gradient(), u.gradient());
        return Coefficients.of(k.a(), k.residual(u) - value).withLowerOrder(k.b(), k.c());
      };

  private static Domain unitBox(int dimension) {
    return dimension == 2 ? UNIT_SQUARE : Domain.box(new double[3], new double[] {1, 1, 1});
  }

  private static FormOperator operator(ConstraintsBuilder conditions, WeakForm form) {
    return new Assembly(conditions.build(), new Warnings()).operator(form);
  }

  private static double[] solve(Space space, FormOperator operator) {
    try (Jacobian jacobian = new Jacobian(operator, space.config().solver())) {
      return LinearDriver.solve(operator, jacobian);
    }
  }

  private static void assertInterpolates(Space space, double[] u, SmoothFunction exact) {
    assertThat(space.norm(Vectors.minus(u, space.interpolate(exact)))).isLessThan(1e-8);
  }

  /** With no constraints the unknowns are the degrees of freedom, so this is a(u, v). */
  private static double pairing(Space space, Domain domain, WeakForm form, String u, String v) {
    return Vectors.dot(
        operator(conditions(space, domain), form).apply(space.interpolate(formula(u))),
        space.interpolate(formula(v)));
  }

  @ParameterizedTest
  @CsvSource({"2, voronoi:12, 2", "2, grid:3, 4", "3, voronoi:6, 2", "3, grid:2, 3"})
  void termsAreExactOnPolynomials(int dimension, String mesh, int order) {
    Domain box = unitBox(dimension);
    Space space = Fixtures.space(box, mesh, order);
    WeakForm none = WeakForm.of(terms -> {});
    assertThat(pairing(space, box, WeakForm.of(terms -> terms.add(VALUE, VALUE)), "x*y", "x^2"))
        .isCloseTo(1.0 / 8, within(1e-11));
    // The divergence theorem, and ∫ u_xy v_x over the side y = 1.
    assertThat(
            pairing(
                space,
                box,
                none.withSides(side -> side.add(side.normalDerivative(), VALUE)),
                "x^2 + 2*y^2",
                "1"))
        .isCloseTo(6, within(1e-10));
    WeakForm onOneSide =
        none.withSides(
            side -> {
              if (side.normal()[1] > 0.5) {
                side.add(Operator.derivative(0, 1), Operator.derivative(0));
              }
            });
    assertThat(pairing(space, box, onOneSide, "3*x*y", "x^2 + x*y")).isCloseTo(6, within(1e-10));
  }

  /** Traces cancel the boundary term of Green's formula for every test function; Π⁰v would not. */
  @ParameterizedTest
  @CsvSource({"2, voronoi:12, 2", "2, voronoi:12, 3", "3, voronoi:6, 2", "3, grid:2, 3"})
  void robinSidesPassThePatchTest(int dimension, String mesh, int order) {
    Domain box = unitBox(dimension);
    Space space = Fixtures.space(box, mesh, order);
    SmoothFunction exact = formula("1 + x - x*y + 2*y^2");
    WeakForm form =
        WeakForm.of(
                terms -> {
                  Fixtures.addDirichletForm(terms);
                  terms.load(at -> -4, VALUE);
                })
            .withSides(
                side -> {
                  side.add(VALUE, VALUE);
                  side.load(
                      at ->
                          exact.at(at.point()).value()
                              + Vectors.dot(exact.at(at.point()).gradient(), side.normal()),
                      VALUE);
                });
    assertInterpolates(space, solve(space, operator(conditions(space, box), form)), exact);
    assertInterpolates(
        space,
        solve(space, operator(conditions(space, box).on("left", dirichlet(exact)), form)),
        exact);
  }

  /**
   * u = x²(3 − x) has no bending moment at x = 1, nor at y = 0 and 1, where it has no shear either.
   */
  @Test
  void clampedSupportedAndFreeSidesMix() {
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:16", 3);
    SmoothFunction exact = formula("x^2 * (3 - x) + x + y");
    ConstraintsBuilder sides =
        conditions(space, UNIT_SQUARE)
            .on("left", clamped(exact))
            .on("right", dirichlet(formula("3 + y")))
            .on("bottom", dirichlet(formula("x^2 * (3 - x) + x")));
    assertInterpolates(
        space, solve(space, operator(sides, WeakForm.of(Fixtures::addBendingForm))), exact);
  }

  @Test
  void theJacobianIsTheDerivativeOfTheResidual() {
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:9", 3);
    WeakForm form =
        WeakForm.of(
                terms -> {
                  terms.add(QUASILINEAR, Operator.laplacian());
                  terms.stabilize(1);
                })
            .withSides(side -> side.add(QUASILINEAR, side.normalDerivative()));
    FormOperator operator =
        operator(conditions(space, UNIT_SQUARE).on("top", dirichlet(ZERO)), form).plus(-3, form);
    double[] u = space.interpolate(formula("sin(x + 2*y)"));
    double[] x = new SplittableRandom(1).doubles(operator.unknownCount(), -1e-6, 1e-6).toArray();
    DMatrixSparseCSC jacobian = operator.structure().pattern();
    operator.residual(u, jacobian);
    double[] product = new double[x.length];
    MatrixVectorMult_DSCC.mult(jacobian, Vectors.times(2, x), 0, product, 0);
    double[] difference =
        Vectors.minus(
            operator.apply(Vectors.plus(u, operator.expand(x))),
            operator.apply(Vectors.minus(u, operator.expand(x))));
    assertThat(Vectors.distance(difference, product)).isLessThan(1e-6 * Vectors.norm(product));
  }

  @Test
  void aSumOfFormsHasTheSumOfTheirMatrices() {
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:9", 2);
    Assembly assembly =
        new Assembly(
            conditions(space, UNIT_SQUARE).elsewhere(dirichlet(ZERO)).build(), new Warnings());
    FormOperator bending = assembly.operator(WeakForm.of(Fixtures::addBendingForm));
    WeakForm membrane = WeakForm.of(Fixtures::addDirichletForm);
    assertThat(bending.plus(7, membrane).matrix().nz_values)
        .containsExactly(
            Vectors.plus(
                bending.matrix().nz_values,
                Vectors.times(7, assembly.operator(membrane).matrix().nz_values)),
            within(1e-10));
  }

  /** The sides are chords, so only the curve's correction makes a cubic exact. */
  @Test
  void dataOnACurveKeepThePatchTest() {
    Domain disc = Domain.cube(2).where(formula("x^2 + y^2 - 0.81"));
    Space space = Fixtures.space(disc, "voronoi:24", 3);
    WeakForm form =
        WeakForm.of(
            terms -> {
              terms.add(Operator.laplacian(), Operator.laplacian());
              terms.load(at -> -4 - 8 * at.x(), Operator.laplacian());
              terms.stabilize(1);
            });
    double[] u = solve(space, operator(conditions(space, disc).elsewhere(dirichlet(ZERO)), form));
    assertInterpolates(space, u, formula("(0.81 - x^2 - y^2) * (1 + x)"));
  }

  @Test
  void theMatrixHasTheSameBitsOnAnyThreads() {
    Space space = Fixtures.space(UNIT_SQUARE, "voronoi:400", 2);
    Unknowns unknowns = conditions(space, UNIT_SQUARE).build().unknowns();
    IntFunction<Contribution> random =
        cell -> {
          int n = space.nodes().cellSize(cell);
          SplittableRandom numbers = new SplittableRandom(cell);
          return new Contribution(numbers.doubles(n * n).toArray(), numbers.doubles(n).toArray());
        };
    DMatrixRMaj expected = new DMatrixRMaj(unknowns.count(), unknowns.count());
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      int[] dofs = space.nodes().cellDofs(cell);
      double[] local = random.apply(cell).matrix();
      for (int i = 0; i < local.length; i++) {
        expected.add(dofs[i % dofs.length], dofs[i / dofs.length], local[i]);
      }
    }
    for (int threads : new int[] {1, 2, 5}) {
      DMatrixSparseCSC matrix = new Pattern(unknowns, threads).newMatrix();
      new Assembler(unknowns, threads).assemble(matrix, random);
      assertThat(
              Arrays.equals(
                  DConvertMatrixStruct.convert(matrix, (DMatrixRMaj) null).data, expected.data))
          .as("on %d threads", threads)
          .isTrue();
    }
  }
}
