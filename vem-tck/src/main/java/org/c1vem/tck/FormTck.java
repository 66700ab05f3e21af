package org.c1vem.tck;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Discretization;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.core.Verification;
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
  /**
   * How much estimate / error may change when h is halved. One wrong power of h changes it by 2.
   */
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
        (order, mesh) -> {
          Problem problem = exact(polynomialProblem(mesh.dimension(), order));
          var outcome =
              ManufacturedSolutions.patchTest(problem, mesh, order, h2Error(order, problem, mesh));
          require("patch test", outcome.passed(), outcome.text(), order, mesh);
        });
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
          Mesh fine = refined(dimension, 2);
          var outcome =
              ManufacturedSolutions.rate(coarse, fine, order, m -> h2Error(order, problem, m));
          require("convergence rate", outcome.passed(), outcome.text(), order, coarse);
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
              "as h is halved, squaredEstimate() takes the ratio of estimate and H² error from %s to %s"
                  .formatted(Messages.number(before, 3), Messages.number(after, 3));
          boolean steady = after < DRIFT * before && before < DRIFT * after;
          require("the estimate", steady, text, order, coarse);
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
            boolean same =
                Arrays.equals(matrix, again.matrix().nz_values)
                    && Arrays.equals(load, again.rightHandSide());
            String when = again.equals(alone) ? "when it is called again" : "on several threads";
            require("thread safety", same, "addTerms() gives other terms " + when, order, mesh);
          }
        });
  }

  private static double effectivity(Solution solution) {
    return solution.estimate() / solution.errors().orElseThrow().h2();
  }

  private Mesh refined(int dimension, int times) {
    return uniformMesh(dimension, (dimension == 2 ? 8 : 3) * times);
  }

  private double h2Error(int order, Problem problem, Mesh mesh) {
    return scheme(order).build().solve(problem, mesh).errors().orElseThrow().h2();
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
    Kits.atOrders(form(), this::orders, check);
  }

  private void onMeshes(BiConsumer<Integer, Mesh> check) {
    Kits.onMeshes(form(), this::orders, this::meshes, check);
  }

  private void require(String check, boolean passed, String text, int order, Mesh mesh) {
    if (!passed) {
      throw new AssertionError(
          "'%s': %s fails: %s; on %s in %sD, at order %s"
              .formatted(form().name(), check, text, mesh.name(), mesh.dimension(), order));
    }
  }
}
