package org.c1vem.core;

import com.google.inject.Module;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.form.Form;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.internal.data.FittedMesh;
import org.c1vem.core.internal.wiring.Choice;
import org.c1vem.core.internal.wiring.Choices;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Options;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.core.internal.wiring.Wiring;
import org.c1vem.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A choice of order, β and plugins, with which any number of problems can be solved. Immutable. The
 * {@link Method} supplies what is not chosen.
 *
 * <pre>{@code
 * Solution u = Scheme.builder().order(3).build().solve(problem, mesh);
 * }</pre>
 */
public final class Scheme {
  private final Options options;
  private final Method method;
  private final Wiring paper;
  private final Wiring robust;
  private final CoordinateChoice coordinates;

  private Scheme(Options options, Method method, boolean scalesPaper) {
    coordinates = new CoordinateChoice(this, options, scalesPaper);
    this.options = options;
    this.method = method;
    paper = new Wiring(options, Defaults.PAPER);
    robust = new Wiring(options, Defaults.ROBUST);
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder(
        Options.of(Choices.DEFAULTS, null, Plugins.installed().classLoader()), Method.AUTO);
  }

  /** Returns the method that was set. */
  public Method method() {
    return method;
  }

  /** Starts from this scheme. */
  public Builder toBuilder() {
    Builder builder = new Builder(options, method);
    builder.scalesPaper = coordinates.scalesPaper();
    return builder;
  }

  /**
   * Solves a problem on a mesh. Under {@link Method#AUTO} the first of these rules decides:
   *
   * <ol>
   *   <li>Where the paper's scheme does not apply, the method is robust.
   *   <li>It is the paper's where the exact solution is known, and where a form, an element, a
   *       stabilisation, β, a quadrature, its degree or a binding was given.
   *   <li>It is the paper's if that has an error bar under 1% of the solution's range, and
   *       otherwise the one with the smaller bar. A warning then says which.
   * </ol>
   *
   * <p>Unless {@link Method#PAPER} or a form is named, the axes are first scaled so that A is
   * round. The result then does not depend on their units, and is given in the user's.
   *
   * @throws InvalidInputException if the problem or the domain is outside the method's scope
   * @throws org.c1vem.api.ComputationException if no trustworthy solution was reached
   */
  public Solution solve(Problem problem, Mesh mesh) {
    return coordinates.solve(problem, mesh);
  }

  /**
   * Solves on a generated mesh. The robust method may fit that to the problem, so take the mesh
   * from {@link Solution#mesh}.
   *
   * @param generator gives a mesh of any domain
   */
  public Solution solve(Problem problem, Function<Domain, Mesh> generator) {
    return coordinates.solve(problem, generator);
  }

  /**
   * Returns the mesh from which {@link #solve(Problem, Function)} starts. The generator may be
   * given the domain in scaled coordinates, but the result is in the problem's.
   */
  public Mesh mesh(Problem problem, Function<Domain, Mesh> generator) {
    return coordinates.mesh(problem, generator);
  }

  Solution solve(Problem problem, Mesh mesh, boolean generated) {
    Setup setup = pose(problem, mesh);
    Supplier<Mesh> fitted =
        () -> generated ? FittedMesh.of(problem, setup.mesh(), 0, 1) : setup.mesh();
    if (setup.config().defaults().equals(Defaults.ROBUST)) {
      return solveRobustly(setup, fitted.get(), null);
    }
    Discretization byPaper = new Discretization(setup);
    return !weighsMethods(problem)
        ? byPaper.solve()
        : MethodChoice.solve(
            byPaper::solve,
            () -> solveRobustly(robust.pose(problem, setup.mesh()), fitted.get(), byPaper),
            setup.config().solver().processes().size() == 1);
  }

  private Solution solveRobustly(Setup given, Mesh fitted, @Nullable Discretization sameData) {
    return fitted.equals(given.mesh())
        ? new Discretization(given, sameData).solve()
        : new Discretization(robust.pose(given.problem(), fitted))
            .solve()
            .noting(
                Warning.Kind.CUT_MESH,
                String.format(
                    "the %s cells were cut into %s, along the jumps and thin layers of the data",
                    given.mesh().cellCount(), fitted.cellCount()));
  }

  /** Returns whether the choice of the method is left to the error bars. */
  boolean weighsMethods(Problem problem) {
    return method == Method.AUTO && problem.exact().isEmpty() && !options.namesTheScheme();
  }

  /**
   * Numbers the unknowns and applies the boundary condition, ready to assemble or solve. Under
   * {@link Method#AUTO} this is the paper's scheme wherever that applies.
   */
  public Discretization discretize(Problem problem, Mesh mesh) {
    return coordinates.discretize(problem, mesh);
  }

  Setup pose(Problem problem, Mesh mesh) {
    try {
      return wiring().pose(problem, mesh);
    } catch (InvalidInputException doesNotApply) {
      if (method != Method.AUTO) {
        throw doesNotApply;
      }
      return robust.pose(problem, mesh);
    }
  }

  /** Returns the processes that share this scheme's solves. */
  public ProcessGroup processes() {
    return options.bindings().isEmpty()
        ? options
            .plugins()
            .solver()
            .resolve(options.loader(), solver -> true, "linear systems")
            .processes()
        : wiring().config(2).solver().processes();
  }

  ClassLoader loader() {
    return options.loader();
  }

  /** For analyses in this package, which look at the plugins one by one. */
  Wiring wiring() {
    return method == Method.ROBUST ? robust : paper;
  }

  /** Collects a scheme's settings. A plugin is given by its name or as an instance. */
  public static final class Builder {
    private Method method;
    private boolean scalesPaper;
    private Choice<Form> form;
    private Choice<Element> element;
    private Choice<Stabilization> stabilization;
    private Choice<Quadrature> quadrature;
    private Choice<Interpolation> interpolation;
    private Choice<LinearSolver> solver;
    private @Nullable Integer order;
    private @Nullable Double givenBeta;
    private @Nullable Integer quadratureDegree;
    private @Nullable Integer errorDegree;
    private double curvedBoundaryAngle;
    private boolean allowNonConvex;
    private int maxIterations;
    private int threads;
    private List<String> solverOptions;
    private List<Module> bindings;
    private Consumer<String> progress;
    private ClassLoader loader;

    private Builder(Options from, Method method) {
      this.method = method;
      form = from.plugins().form();
      element = from.plugins().element();
      stabilization = from.plugins().stabilization();
      quadrature = from.plugins().quadrature();
      interpolation = from.plugins().interpolation();
      solver = from.plugins().solver();
      order = from.order();
      givenBeta = from.givenBeta();
      quadratureDegree = from.quadratureDegree();
      errorDegree = from.errorDegree();
      curvedBoundaryAngle = from.curvedBoundaryAngle();
      allowNonConvex = from.allowNonConvex();
      maxIterations = from.maxIterations();
      threads = from.threads();
      solverOptions = from.solverOptions();
      bindings = from.bindings();
      progress = from.progress();
      loader = from.loader();
    }

    /**
     * Sets the method, which supplies what is not named here; the default is {@link Method#AUTO}.
     */
    public Builder method(Method method) {
      this.method = method;
      scalesPaper = false;
      return this;
    }

    /**
     * Sets the method that gave a solution, so that further solves compare with it. If that was the
     * paper's in scaled coordinates, they are scaled too.
     */
    public Builder methodOf(Solution solution) {
      method = solution.method();
      scalesPaper = !solution.units().scaling().isIdentity();
      return this;
    }

    /** Sets the consistency order m, from 2 to 20; the default is the element's lowest. */
    public Builder order(int order) {
      this.order = within("the order", order, 2, Configuration.HIGHEST_ORDER);
      return this;
    }

    /** Sets the factor β &gt; 0 of the stabilisation; the default is 1. */
    public Builder beta(double beta) {
      if (!(beta > 0) || !Double.isFinite(beta)) {
        throw new InvalidInputException("beta must be positive and finite, not " + beta);
      }
      this.givenBeta = beta;
      return this;
    }

    /** Names the weak form. */
    public Builder form(String name) {
      this.form = this.form.named(name);
      return this;
    }

    /** Gives the weak form. */
    public Builder form(Form form) {
      this.form = this.form.given(form);
      return this;
    }

    /** Names the element. */
    public Builder element(String name) {
      this.element = this.element.named(name);
      return this;
    }

    /** Gives the element. */
    public Builder element(Element element) {
      this.element = this.element.given(element);
      return this;
    }

    /** Names the stabilisation. */
    public Builder stabilization(String name) {
      this.stabilization = this.stabilization.named(name);
      return this;
    }

    /** Gives the stabilisation. */
    public Builder stabilization(Stabilization stabilization) {
      this.stabilization = this.stabilization.given(stabilization);
      return this;
    }

    /** Names the quadrature of the matrix and the right-hand side. */
    public Builder quadrature(String name) {
      this.quadrature = this.quadrature.named(name);
      return this;
    }

    /** Gives the quadrature of the matrix and the right-hand side. */
    public Builder quadrature(Quadrature quadrature) {
      this.quadrature = this.quadrature.given(quadrature);
      return this;
    }

    /** Names the interpolation of the boundary data. */
    public Builder interpolation(String name) {
      this.interpolation = this.interpolation.named(name);
      return this;
    }

    /** Gives the interpolation of the boundary data. */
    public Builder interpolation(Interpolation interpolation) {
      this.interpolation = this.interpolation.given(interpolation);
      return this;
    }

    /** Names the linear solver. */
    public Builder solver(String name) {
      this.solver = this.solver.named(name);
      return this;
    }

    /** Gives the linear solver. */
    public Builder solver(LinearSolver solver) {
      this.solver = this.solver.given(solver);
      return this;
    }

    /** Sets options that pass through to the linear solver. */
    public Builder solverOptions(List<String> solverOptions) {
      this.solverOptions = List.copyOf(solverOptions);
      return this;
    }

    /**
     * Sets the exactness of the scheme's rule, at least 2m − 4. The default is the form's: 2m, and
     * for the paper's form 1 at order 2 without lower-order terms.
     */
    public Builder quadratureDegree(int degree) {
      this.quadratureDegree =
          within("the quadrature degree", degree, 0, 3 * Configuration.HIGHEST_ORDER);
      return this;
    }

    /** Sets the exactness of the rule for the errors; the default is 2m + 4. */
    public Builder errorDegree(int degree) {
      this.errorDegree = within("the error degree", degree, 0, 3 * Configuration.HIGHEST_ORDER);
      return this;
    }

    /** Sets the number of threads; the default is one per core. */
    public Builder threads(int threads) {
      this.threads = within("the number of threads", threads, 1, 1024);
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
      this.curvedBoundaryAngle = degrees;
      return this;
    }

    /** Accepts a domain that is not convex. The result is right only if the solution is in H². */
    public Builder allowNonConvex(boolean allow) {
      this.allowNonConvex = allow;
      return this;
    }

    /** Sets the number of policy iterations after which a solve fails; the default is 50. */
    public Builder maxIterations(int iterations) {
      this.maxIterations = within("the number of iterations", iterations, 1, 100_000);
      return this;
    }

    /** Sets where plugins are looked for; the default is the class path. */
    public Builder plugins(Plugins plugins) {
      this.loader = plugins.classLoader();
      return this;
    }

    /** Adds Guice bindings. They override the chosen plugins, and can be injected into them. */
    public Builder bindings(Module module) {
      this.bindings = Stream.concat(bindings.stream(), Stream.of(module)).toList();
      return this;
    }

    /**
     * Sets a listener that is told of each step of a solve as it starts, in words that may change.
     */
    public Builder progress(Consumer<String> listener) {
      this.progress = listener;
      return this;
    }

    /**
     * Returns the scheme.
     *
     * @throws InvalidInputException if no plugin has one of the given names
     */
    public Scheme build() {
      Choices plugins =
          new Choices(form, element, stabilization, quadrature, interpolation, solver);
      plugins.requireKnown(loader);
      return new Scheme(
          new Options(
              plugins,
              order,
              givenBeta,
              quadratureDegree,
              errorDegree,
              curvedBoundaryAngle,
              allowNonConvex,
              maxIterations,
              threads,
              solverOptions,
              bindings,
              progress,
              loader),
          method,
          scalesPaper);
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
