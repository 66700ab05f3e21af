package org.c1vem.core;

import com.google.inject.Module;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.internal.Choice;
import org.c1vem.core.internal.DiscreteProblem;
import org.c1vem.core.internal.Options;
import org.c1vem.core.internal.Parts;
import org.c1vem.mesh.Mesh;

/**
 * A choice of order, β and plugins, with which any number of problems can be solved. Immutable. The
 * defaults are the paper's scheme.
 *
 * <pre>{@code
 * Solution u = Scheme.builder().order(3).build().solve(problem, mesh);
 * }</pre>
 */
public final class Scheme {
  private final Options options;
  private final Map<Integer, Parts> wired = new ConcurrentHashMap<>();

  private Scheme(Options options) {
    this.options = options;
  }

  /** Starts from the paper's scheme. */
  public static Builder builder() {
    return new Builder(new Options(Plugins.installed().classLoader()));
  }

  /** Starts from this scheme. */
  public Builder toBuilder() {
    return new Builder(options.copy());
  }

  /**
   * Solves a problem on a mesh.
   *
   * @throws InvalidInputException if the problem or the domain is outside the method's scope
   * @throws org.c1vem.api.ComputationException if no trustworthy solution was reached
   */
  public Solution solve(Problem problem, Mesh mesh) {
    return discretize(problem, mesh).solve();
  }

  /** Numbers the unknowns and applies the boundary condition, ready to assemble or solve. */
  public Discretization discretize(Problem problem, Mesh mesh) {
    int cells = problem.cellCount().orElse(mesh.cellCount());
    if (cells != mesh.cellCount()) {
      throw new InvalidInputException(
          problem.name()
              + " has values for "
              + cells
              + " cells, but "
              + mesh.name()
              + " has "
              + mesh.cellCount());
    }
    return new Discretization(
        new DiscreteProblem(
            problem, mesh, options, lowerOrder -> parts(mesh.dimension(), lowerOrder)));
  }

  /** Returns the processes that share this scheme's solves. */
  public ProcessGroup processes() {
    return options.bindings.isEmpty()
        ? options.solver.resolve(options.loader, solver -> true, "linear systems").processes()
        : parts(2, false).solver.processes();
  }

  /** For analyses in this package, which look at the plugins one by one. */
  Parts parts(int dimension, boolean lowerOrder) {
    return wired.computeIfAbsent(
        2 * dimension + (lowerOrder ? 1 : 0), key -> new Parts(options, dimension, lowerOrder));
  }

  /** Collects a scheme's settings. A plugin is given by its name or as an instance. */
  public static final class Builder {
    private final Options options;

    private Builder(Options options) {
      this.options = options;
    }

    /** Sets the consistency order m, from 2 to 20; the default is the element's lowest. */
    public Builder order(int order) {
      options.order = within("the order", order, 2, Parts.HIGHEST_ORDER);
      return this;
    }

    /** Sets the factor β &gt; 0 of the stabilisation; the default is 1. */
    public Builder beta(double beta) {
      if (!(beta > 0) || !Double.isFinite(beta)) {
        throw new InvalidInputException("beta must be positive and finite, not " + beta);
      }
      options.beta = beta;
      return this;
    }

    /** Names the element. */
    public Builder element(String name) {
      options.element = options.element.named(name);
      return this;
    }

    /** Gives the element. */
    public Builder element(Element element) {
      options.element = options.element.given(element);
      return this;
    }

    /** Names the stabilisation. */
    public Builder stabilization(String name) {
      options.stabilization = options.stabilization.named(name);
      return this;
    }

    /** Gives the stabilisation. */
    public Builder stabilization(Stabilization stabilization) {
      options.stabilization = options.stabilization.given(stabilization);
      return this;
    }

    /** Names the quadrature of the matrix and the right-hand side. */
    public Builder quadrature(String name) {
      options.quadrature = options.quadrature.named(name);
      return this;
    }

    /** Gives the quadrature of the matrix and the right-hand side. */
    public Builder quadrature(Quadrature quadrature) {
      options.quadrature = options.quadrature.given(quadrature);
      return this;
    }

    /** Names the interpolation of the boundary data. */
    public Builder interpolation(String name) {
      options.interpolation = options.interpolation.named(name);
      return this;
    }

    /** Gives the interpolation of the boundary data. */
    public Builder interpolation(Interpolation interpolation) {
      options.interpolation = options.interpolation.given(interpolation);
      return this;
    }

    /** Names the linear solver. */
    public Builder solver(String name) {
      options.solver = options.solver.named(name);
      return this;
    }

    /** Gives the linear solver. */
    public Builder solver(LinearSolver solver) {
      options.solver = options.solver.given(solver);
      return this;
    }

    /** Sets options that pass through to the linear solver. */
    public Builder solverOptions(List<String> solverOptions) {
      options.solverOptions = List.copyOf(solverOptions);
      return this;
    }

    /**
     * Sets the exactness of the scheme's rule, at least 2m − 4. The default is 2m, and 1 at order 2
     * without lower-order terms.
     */
    public Builder quadratureDegree(int degree) {
      options.quadratureDegree =
          within("the quadrature degree", degree, 0, 3 * Parts.HIGHEST_ORDER);
      return this;
    }

    /** Sets the exactness of the rule for the errors; the default is 2m + 4. */
    public Builder errorDegree(int degree) {
      options.errorDegree = within("the error degree", degree, 0, 3 * Parts.HIGHEST_ORDER);
      return this;
    }

    /** Sets the number of threads; the default is one per core. */
    public Builder threads(int threads) {
      options.threads = within("the number of threads", threads, 1, 1024);
      return this;
    }

    /**
     * Sets the turn, in degrees, below which a run of boundary vertices samples a curve. The
     * default is 30, and 0 treats every domain as a polytope.
     */
    public Builder curvedBoundaryAngle(double degrees) {
      if (!(degrees >= 0 && degrees < 90)) {
        throw new InvalidInputException(
            "the curved-boundary angle must be from 0 to below 90 degrees, not " + degrees);
      }
      options.curvedBoundaryAngle = degrees;
      return this;
    }

    /** Accepts a domain that is not convex. The result is right only if the solution is in H². */
    public Builder allowNonConvex(boolean allow) {
      options.allowNonConvex = allow;
      return this;
    }

    /** Sets the number of policy iterations after which a solve fails; the default is 50. */
    public Builder maxIterations(int iterations) {
      options.maxIterations = within("the number of iterations", iterations, 1, 100_000);
      return this;
    }

    /** Sets where plugins are looked for; the default is the class path. */
    public Builder plugins(Plugins plugins) {
      options.loader = plugins.classLoader();
      return this;
    }

    /** Adds Guice bindings. They override the chosen plugins, and can be injected into them. */
    public Builder bindings(Module module) {
      options.bindings = Stream.concat(options.bindings.stream(), Stream.of(module)).toList();
      return this;
    }

    /**
     * Sets a listener that is told of each step of a solve as it starts, in words that may change.
     */
    public Builder progress(Consumer<String> listener) {
      options.progress = listener;
      return this;
    }

    /**
     * Returns the scheme.
     *
     * @throws InvalidInputException if no plugin has one of the given names
     */
    public Scheme build() {
      for (Choice<?> choice :
          List.of(
              options.element,
              options.stabilization,
              options.quadrature,
              options.interpolation,
              options.solver)) {
        choice.explicit(options.loader);
      }
      return new Scheme(options.copy());
    }

    private static int within(String what, int value, int least, int most) {
      if (value < least || value > most) {
        throw new InvalidInputException(
            what + " must be from " + least + " to " + most + ", not " + value);
      }
      return value;
    }
  }
}
