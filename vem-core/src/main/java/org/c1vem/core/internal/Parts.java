package org.c1vem.core.internal;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.solver.LinearSolver;

/** The plugins of a scheme in one dimension, chosen and wired to each other. */
public final class Parts {
  public static final int HIGHEST_ORDER = 20;

  public final Options options;
  public final int dimension;
  public final int order;
  public final int quadratureDegree;
  public final int errorDegree;
  public final Element element;
  public final Stabilization stabilization;
  public final Quadrature quadrature;
  public final Interpolation interpolation;
  public final LinearSolver solver;
  public final DofLayout layout;

  /** Integrates errors and estimates, whatever rule the scheme is being tried with. */
  public final Quadrature errorQuadrature;

  /** Chooses the plugins. With lower-order terms the default rule is never a single point. */
  public Parts(Options options, int dimension, boolean lowerOrder) {
    this.options = options;
    this.dimension = dimension;
    ClassLoader loader = options.loader;
    int m = options.order != null ? options.order : lowestOrder(options, dimension);
    String purpose = "order " + m + " in " + dimension + "D";
    Quadrature asked = options.quadrature.explicit(loader);
    int degree =
        options.quadratureDegree != null
            ? options.quadratureDegree
            : Math.max(
                2 * m - 4,
                Math.min(
                    m == 2 && !lowerOrder ? 1 : 2 * m,
                    asked == null ? Integer.MAX_VALUE : asked.maxDegree()));
    if (degree < 2 * m - 4) {
      throw new InvalidInputException(
          "order "
              + m
              + " needs a quadrature degree of at least 2m − 4 = "
              + (2 * m - 4)
              + ", not "
              + degree);
    }
    order = m;
    quadratureDegree = degree;
    errorDegree = options.errorDegree != null ? options.errorDegree : 2 * m + 4;
    Element chosenElement = options.element.resolve(loader, p -> p.supports(dimension, m), purpose);
    Stabilization chosenStabilization =
        options.stabilization.resolve(loader, p -> p.supports(dimension, m), purpose);
    Quadrature chosenQuadrature =
        options.quadrature.resolve(
            loader,
            p -> p.supports(dimension, m) && p.maxDegree() >= degree,
            "degree " + degree + ", for " + purpose);
    Interpolation chosenInterpolation =
        options.interpolation.resolve(loader, p -> p.supports(dimension, m), purpose);
    LinearSolver chosenSolver =
        options.solver.resolve(loader, p -> p.supports(dimension, m), purpose);
    int accurate = Math.max(errorDegree, 2 * m + 1);
    errorQuadrature =
        Choice.any(Quadrature.class, "quadrature")
            .resolve(
                loader,
                p -> p.supports(dimension, m) && p.maxDegree() >= accurate,
                "degree " + accurate);
    Module chosen =
        binder -> {
          binder.bind(Element.class).toInstance(chosenElement);
          binder.bind(Stabilization.class).toInstance(chosenStabilization);
          binder.bind(Quadrature.class).toInstance(chosenQuadrature);
          binder.bind(Interpolation.class).toInstance(chosenInterpolation);
          binder.bind(LinearSolver.class).toInstance(chosenSolver);
          binder.requestInjection(errorQuadrature);
        };
    Injector injector = wire(Modules.override(chosen).with(options.bindings));
    element = injector.getInstance(Element.class);
    stabilization = injector.getInstance(Stabilization.class);
    quadrature = injector.getInstance(Quadrature.class);
    interpolation = injector.getInstance(Interpolation.class);
    solver = injector.getInstance(LinearSolver.class);
    layout = element.layout(dimension, m);
  }

  private static int lowestOrder(Options options, int dimension) {
    Element asked = options.element.explicit(options.loader);
    return IntStream.rangeClosed(2, HIGHEST_ORDER)
        .filter(m -> asked == null || asked.supports(dimension, m))
        .findFirst()
        .orElse(2);
  }

  private static Injector wire(Module module) {
    try {
      return Guice.createInjector(module);
    } catch (CreationException e) {
      throw new InvalidInputException(
          "the plugins cannot be wired: "
              + e.getErrorMessages().stream()
                  .map(Message::getMessage)
                  .collect(Collectors.joining("; ")),
          e);
    }
  }

  /** Returns the scheme's rule. By default it is exact for products of two projected Hessians. */
  QuadratureRule rule(Polytope cell, CellOperators operators) {
    return quadrature.rule(cell, ruleDegree(operators));
  }

  int ruleDegree(CellOperators operators) {
    int wanted =
        options.quadratureDegree != null
            ? 0
            : Math.min(quadrature.maxDegree(), 2 * operators.hessianDegree());
    return Math.max(quadratureDegree, wanted);
  }

  /** Returns what is needed to repeat a run, under the names of the command line's options. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("order", Integer.toString(order));
    settings.put("beta", Double.toString(options.beta));
    settings.put("element", element.name());
    settings.put("stabilization", stabilization.name());
    settings.put("quadrature", quadrature.name());
    settings.put("quadrature-degree", Integer.toString(quadratureDegree));
    settings.put("error-degree", Integer.toString(errorDegree));
    settings.put("interpolation", interpolation.name());
    settings.put("solver", solver.name());
    settings.put("curved-boundary-angle", Double.toString(options.curvedBoundaryAngle));
    return settings;
  }
}
