package org.c1vem.core.internal;

import com.google.inject.Module;
import java.util.List;
import java.util.function.Consumer;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.solver.LinearSolver;
import org.jspecify.annotations.Nullable;

/** What a scheme's builder collects. A built scheme has its own copy, which never changes. */
public final class Options {
  public Choice<Element> element = Choice.any(Element.class, "element");
  public Choice<Stabilization> stabilization = Choice.any(Stabilization.class, "stabilization");
  public Choice<Quadrature> quadrature = Choice.any(Quadrature.class, "quadrature");
  public Choice<Interpolation> interpolation = Choice.any(Interpolation.class, "interpolation");
  public Choice<LinearSolver> solver = Choice.any(LinearSolver.class, "solver");
  public @Nullable Integer order;
  public @Nullable Integer quadratureDegree;
  public @Nullable Integer errorDegree;
  public double beta = 1;
  public double curvedBoundaryAngle = 30;
  public boolean allowNonConvex;
  public int maxIterations = 50;
  public int threads = Runtime.getRuntime().availableProcessors();
  public List<String> solverOptions = List.of();
  public List<Module> bindings = List.of();
  public Consumer<String> progress = step -> {};
  public ClassLoader loader;

  public Options(ClassLoader loader) {
    this.loader = loader;
  }

  public Options copy() {
    Options copy = new Options(loader);
    copy.element = element;
    copy.stabilization = stabilization;
    copy.quadrature = quadrature;
    copy.interpolation = interpolation;
    copy.solver = solver;
    copy.order = order;
    copy.quadratureDegree = quadratureDegree;
    copy.errorDegree = errorDegree;
    copy.beta = beta;
    copy.curvedBoundaryAngle = curvedBoundaryAngle;
    copy.allowNonConvex = allowNonConvex;
    copy.maxIterations = maxIterations;
    copy.threads = threads;
    copy.solverOptions = solverOptions;
    copy.bindings = bindings;
    copy.progress = progress;
    return copy;
  }
}
