package org.c1vem.tck;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.c1vem.api.ComputationException;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Discretization;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.core.Verification;
import org.c1vem.core.internal.verification.checks.CheckResult;
import org.c1vem.core.internal.verification.checks.ManufacturedSolutions;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.text.Messages;

/**
 * The specification of a {@link Form}: the patch test, coercivity, the convergence rate, an
 * estimate that follows the error, and the same solution on any number of threads.
 *
 * <p>The default problems are A : ∇²u = f with a variable A. A form for another equation overrides
 * {@link #polynomialProblem} and {@link #smoothProblem}. All meshes are of (−1, 1)^d.
 */
public abstract class FormTck {
  /** How much the ratio of estimate and error may change when h is halved. */
  private static final double DRIFT = 1.6;

  /** For subclasses. */
  protected FormTck() {}

  /** Returns the form under test. */
  protected abstract Form form();

  /**
   * Returns the orders to check in a dimension; none leaves the dimension out. The default is those
   * that the plugin supports, from 2 to 4 in 2D and 2 to 3 in 3D.
   */
  protected List<Integer> orders(int dimension) {
    return IntStream.rangeClosed(2, 6 - dimension)
        .filter(order -> form().supports(dimension, order))
        .boxed()
        .toList();
  }

  /** Returns a problem whose exact solution is a polynomial of degree 2 to the given order. */
  protected Problem polynomialProblem(int dimension, int order) {
    return ManufacturedSolutions.polynomialProblem(uniformMesh(dimension, 1), order);
  }

  /** Returns a problem with a smooth exact solution, which the uniform meshes resolve. */
  protected Problem smoothProblem(int dimension, int order) {
    return ManufacturedSolutions.smoothProblem(uniformMesh(dimension, 1), order);
  }

  /** Returns meshes for the patch test and coercivity, by default those of {@link SchemeTck}. */
  protected List<Mesh> meshes(int dimension) {
    return Kits.meshes(dimension);
  }

  /** Returns a mesh with n cells along each axis. The default is a grid. */
  protected Mesh uniformMesh(int dimension, int n) {
    return Meshes.grid(Domain.cube(dimension), n);
  }

  /** Chooses β and the other plugins. The default is the paper's, with {@code balanced}. */
  protected void configure(Scheme.Builder scheme) {
    scheme.stabilization("balanced");
  }

  @Example
  final void patchTest() {
    onMeshes(
        (order, mesh) ->
            require(
                "patch test",
                errors(order).patchTest(exact(polynomialProblem(mesh.dimension(), order)), mesh),
                order,
                mesh));
  }

  @Example
  final void discreteCoercivity() {
    onMeshes(
        (order, mesh) -> {
          Problem problem = smoothProblem(mesh.dimension(), order);
          Kits.require(
              form(),
              Verification.of(scheme(order).build(), problem, mesh).coercivity(problem, mesh));
        });
  }

  @Example
  final void convergenceRate() {
    atOrders(
        (dimension, order) -> {
          Mesh coarse = refined(dimension, 1);
          Problem problem = exact(smoothProblem(dimension, order));
          require(
              "convergence rate",
              errors(order).rate(problem, coarse, refined(dimension, 2)),
              order,
              coarse);
        });
  }

  @Example
  final void estimateFollowsTheError() {
    atOrders(
        (dimension, order) -> {
          Mesh coarse = refined(dimension, 1);
          Problem problem = exact(smoothProblem(dimension, order));
          Scheme scheme = scheme(order).build();
          double before = effectivity(scheme.solve(problem, coarse));
          double after = effectivity(scheme.solve(problem, refined(dimension, 2)));
          String text =
              "as h is halved, squaredEstimate() takes the ratio of estimate and H² error from "
                  + Messages.number(before, 3)
                  + " to "
                  + Messages.number(after, 3);
          boolean steady = after < DRIFT * before && before < DRIFT * after;
          require(
              "the estimate",
              steady ? CheckResult.pass(text) : CheckResult.fail(text),
              order,
              coarse);
        });
  }

  /** The host's sums do not depend on the threads, so any difference is the form's. */
  @Example
  final void threadSafety() {
    atOrders(
        (dimension, order) -> {
          Mesh mesh = refined(dimension, dimension == 2 ? 2 : 1);
          Problem problem = smoothProblem(dimension, order);
          Discretization alone = scheme(order).threads(1).build().discretize(problem, mesh);
          Discretization together = scheme(order).threads(4).build().discretize(problem, mesh);
          double[] matrix = alone.matrix().nz_values;
          double[] load = alone.rightHandSide();
          for (Discretization again : List.of(alone, together, together)) {
            if (!Arrays.equals(matrix, again.matrix().nz_values)
                || !Arrays.equals(load, again.rightHandSide())) {
              String when = again.equals(alone) ? "when it is called again" : "on several threads";
              require(
                  "thread safety",
                  CheckResult.fail("addTerms() gives other terms " + when),
                  order,
                  mesh);
            }
          }
        });
  }

  private static double effectivity(Solution solution) {
    return solution.estimate() / solution.errors().orElseThrow().h2();
  }

  private Mesh refined(int dimension, int times) {
    return uniformMesh(dimension, (dimension == 2 ? 8 : 3) * times);
  }

  private ManufacturedSolutions errors(int order) {
    Scheme scheme = scheme(order).build();
    return new ManufacturedSolutions(
        order, (problem, mesh) -> scheme.solve(problem, mesh).errors().orElseThrow().h2());
  }

  private Scheme.Builder scheme(int order) {
    Scheme.Builder scheme = Scheme.builder();
    configure(scheme);
    return scheme.form(form()).order(order);
  }

  private static Problem exact(Problem problem) {
    if (problem.exact().isEmpty()) {
      throw new AssertionError("the kit's problems need an exact solution");
    }
    return problem;
  }

  private void atOrders(BiConsumer<Integer, Integer> check) {
    for (int dimension : Kits.dimensions(form(), d -> !orders(d).isEmpty())) {
      for (int order : orders(dimension)) {
        try {
          check.accept(dimension, order);
        } catch (ComputationException e) {
          throw new AssertionError(
              "'"
                  + form().name()
                  + "': "
                  + e.getMessage()
                  + "; in "
                  + dimension
                  + "D, at order "
                  + order,
              e);
        }
      }
    }
  }

  private void onMeshes(BiConsumer<Integer, Mesh> check) {
    atOrders(
        (dimension, order) -> {
          List<Mesh> meshes = meshes(dimension);
          if (meshes.isEmpty()) {
            throw new AssertionError("meshes(" + dimension + ") is empty");
          }
          meshes.forEach(mesh -> check.accept(order, mesh));
        });
  }

  private void require(String check, CheckResult finding, int order, Mesh mesh) {
    if (!finding.passed()) {
      throw new AssertionError(
          "'"
              + form().name()
              + "': "
              + check
              + " fails: "
              + finding.text()
              + "; on "
              + mesh.name()
              + " in "
              + mesh.dimension()
              + "D, at order "
              + order);
    }
  }
}
