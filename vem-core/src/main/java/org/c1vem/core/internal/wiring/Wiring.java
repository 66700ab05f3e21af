package org.c1vem.core.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;
import org.c1vem.api.Warning;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.mesh.Mesh;

/** Turns a scheme's options into plugins, once for each dimension and degree of quadrature. */
public final class Wiring {
  private record Key(int dimension, int quadratureDegree) {}

  private final Options options;
  private final Defaults defaults;
  private final Map<Key, Configuration> wired = new ConcurrentHashMap<>();

  public Wiring(Options options, Defaults defaults) {
    this.defaults = defaults;
    this.options = options;
  }

  /** Returns the plugins before a problem is known. */
  public Configuration config(int dimension) {
    int m = order(dimension);
    return config(dimension, m, defaults.ruleDegree().applyAsInt(m));
  }

  /** Poses the form, and returns it with the plugins that suit it. */
  public Setup pose(Problem problem, Mesh given) {
    Warnings warnings = new Warnings();
    Mesh mesh = given.slitAlong(problem.sides().keySet());
    FormRequest request = new FormRequest(problem, mesh, options.allowNonConvex(), warnings);
    mesh.notes().forEach(note -> warnings.add(Warning.Kind.MESH, note));
    Configuration first = config(mesh.dimension());
    PosedForm form = first.form().pose(request);
    // Hessians of a raised degree may need another rule than the one that suffices for the form.
    int wanted = form.quadratureDegree(first.order());
    if (wanted < 2 * first.order()) {
      wanted = Math.max(wanted, 2 * first.hessianDegree(mesh.cell(0)));
    }
    Configuration config = config(mesh.dimension(), first.order(), wanted);
    int needed = config.element().quadratureDegree(config.order());
    if (config.quadratureDegree() < needed) {
      warnings.add(
          Warning.Kind.QUADRATURE,
          "the element '%s' needs a quadrature of degree %s, and this one has degree %s"
              .formatted(config.element().name(), needed, config.quadratureDegree()));
    }
    return new Setup(
        problem, mesh, withFastestSolver(config, mesh), form, warnings, mesh.vertexCount());
  }

  /** Options are meant for the usual solver, so with any it stays. */
  private Configuration withFastestSolver(Configuration config, Mesh mesh) {
    boolean open =
        options.plugins().solver().isOpen()
            && options.solverOptions().isEmpty()
            && options.bindings().isEmpty();
    if (!open) {
      return config;
    }
    int d = mesh.dimension();
    return config.with(
        Solvers.fastest(config.solver(), options.loader(), d, config.order(), mesh.vertexCount()));
  }

  private Configuration config(int dimension, int order, int wantedDegree) {
    return wired.computeIfAbsent(
        new Key(dimension, wantedDegree), key -> wire(dimension, order, wantedDegree));
  }

  private int order(int dimension) {
    Integer given = options.order();
    if (given != null) {
      return given;
    }
    Element asked = options.plugins().element().explicit(options.loader());
    return IntStream.rangeClosed(2, Configuration.HIGHEST_ORDER)
        .filter(m -> asked == null || asked.supports(dimension, m))
        .findFirst()
        .orElse(2);
  }

  private int quadratureDegree(int m, int wanted) {
    Integer given = options.quadratureDegree();
    if (given == null) {
      Quadrature asked = options.plugins().quadrature().explicit(options.loader());
      return Math.max(2 * m - 4, asked == null ? wanted : Math.min(wanted, asked.maxDegree()));
    }
    if (given < 2 * m - 4) {
      throw new InvalidInputException(
          "order %s needs a quadrature degree of at least 2m − 4 = %s, not %s"
              .formatted(m, 2 * m - 4, given));
    }
    return given;
  }

  private Configuration wire(int dimension, int m, int wantedDegree) {
    Choices plugins = options.plugins();
    int degree = quadratureDegree(m, wantedDegree);
    int errorDegree = Objects.requireNonNullElse(options.errorDegree(), 2 * m + 4);
    Form form = choose(plugins.form(), dimension, m);
    Element element = choose(plugins.element(), dimension, m);
    Interpolation interpolation = choose(plugins.interpolation(), dimension, m);
    LinearSolver solver = choose(plugins.solver(), dimension, m);
    Quadrature errorQuadrature =
        chooseRule(Choices.DEFAULTS.quadrature(), dimension, m, Math.max(errorDegree, 2 * m + 1));
    Module fixed =
        binder -> {
          binder.bind(Form.class).toInstance(form);
          binder.bind(Element.class).toInstance(element);
          binder.bind(Interpolation.class).toInstance(interpolation);
          binder.bind(LinearSolver.class).toInstance(solver);
          binder.requestInjection(errorQuadrature);
          bindElementsByName(binder);
        };
    // An element states its needs only once it is injected, and they may change two of the choices.
    Injector injector = inject(fixed, plugins.stabilization(), dimension, m, degree);
    Element bound = injector.getInstance(Element.class);
    int needed = quadratureDegree(m, Math.max(wantedDegree, bound.quadratureDegree(m)));
    boolean unstabilized = !bound.needsStabilization() && plugins.stabilization().isOpen();
    if (unstabilized || needed != degree) {
      Choice<Stabilization> none = plugins.stabilization().named(Configuration.NO_STABILIZATION);
      injector = inject(fixed, unstabilized ? none : plugins.stabilization(), dimension, m, needed);
      bound = injector.getInstance(Element.class);
    }
    return new Configuration(
        options,
        defaults,
        dimension,
        m,
        needed,
        errorDegree,
        injector.getInstance(Form.class),
        bound,
        injector.getInstance(Stabilization.class),
        injector.getInstance(Quadrature.class),
        injector.getInstance(Interpolation.class),
        injector.getInstance(LinearSolver.class),
        bound.layout(dimension, m),
        errorQuadrature);
  }

  /** Offers each installed element under its name. Only those asked for are injected in turn. */
  private void bindElementsByName(Binder binder) {
    Provider<Injector> injector = binder.getProvider(Injector.class);
    for (Element element : Discovery.all(Element.class, options.loader())) {
      Provider<Element> injected =
          () -> {
            injector.get().injectMembers(element);
            return element;
          };
      binder.bind(Element.class).annotatedWith(Names.named(element.name())).toProvider(injected);
    }
  }

  private <T extends Plugin> T choose(Choice<T> choice, int dimension, int m) {
    return choice.resolve(
        options.loader(),
        defaults.priority(),
        p -> p.supports(dimension, m),
        purpose(dimension, m));
  }

  private Quadrature chooseRule(Choice<Quadrature> choice, int dimension, int m, int degree) {
    return choice.resolve(
        options.loader(),
        defaults.priority(),
        p -> p.supports(dimension, m) && p.maxDegree() >= degree,
        "degree " + degree + ", for " + purpose(dimension, m));
  }

  private static String purpose(int dimension, int m) {
    return "order " + m + " in " + dimension + "D";
  }

  private Injector inject(
      Module fixed, Choice<Stabilization> choice, int dimension, int m, int degree) {
    Stabilization stabilization = choose(choice, dimension, m);
    Quadrature quadrature = chooseRule(options.plugins().quadrature(), dimension, m, degree);
    Module chosen =
        binder -> {
          binder.install(fixed);
          binder.bind(Stabilization.class).toInstance(stabilization);
          binder.bind(Quadrature.class).toInstance(quadrature);
        };
    try {
      return Guice.createInjector(Modules.override(chosen).with(options.bindings()));
    } catch (CreationException e) {
      List<String> faults = e.getErrorMessages().stream().map(Message::getMessage).toList();
      throw new InvalidInputException(
          "the plugins cannot be wired: " + String.join("; ", faults), e);
    }
  }
}
