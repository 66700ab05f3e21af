package org.c1vem.core.internal.wiring;

import com.google.inject.Module;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.jspecify.annotations.Nullable;

/** What the user asked of a scheme. A null is left to the host or the plugins. */
public record Options(
    Choices plugins,
    @Nullable Integer order,
    @Nullable Double givenBeta,
    @Nullable Integer quadratureDegree,
    @Nullable Integer errorDegree,
    double curvedBoundaryAngle,
    boolean allowNonConvex,
    int maxIterations,
    int threads,
    List<String> solverOptions,
    List<Module> bindings,
    Consumer<String> progress,
    ClassLoader loader) {
  /** Returns the defaults for all but the plugins and the order. */
  public static Options of(Choices plugins, @Nullable Integer order, ClassLoader loader) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Options(
        plugins,
        order,
        null,
        null,
        null,
        BoundaryShape.USUAL_DEGREES,
        false,
        50, // policy iterations: a free cap, five times what hjb1 needs
        cores,
        List.of(),
        List.of(),
        step -> {},
        loader);
  }

  /**
   * Returns whether the user has chosen a part of the discretisation that a method would choose.
   */
  public boolean namesTheScheme() {
    return givenBeta != null
        || quadratureDegree != null
        || !bindings.isEmpty()
        || !Stream.of(
                plugins.form(), plugins.element(), plugins.stabilization(), plugins.quadrature())
            .allMatch(Choice::isOpen);
  }

  /**
   * Returns the options of another solve on the same machine, with the method's own discretisation.
   */
  public Options withDefaultScheme(int atOrder) {
    Choices any = Choices.DEFAULTS;
    return new Options(
        new Choices(
            any.form(),
            any.element(),
            any.stabilization(),
            any.quadrature(),
            any.interpolation(),
            plugins.solver()),
        atOrder,
        null,
        null,
        null,
        curvedBoundaryAngle,
        true,
        maxIterations,
        threads,
        solverOptions,
        List.of(),
        step -> {},
        loader);
  }

  public double beta() {
    return givenBeta == null ? 1 : givenBeta;
  }
}
