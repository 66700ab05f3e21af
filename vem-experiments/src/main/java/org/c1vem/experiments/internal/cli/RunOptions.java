package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that tune a solve, whatever the method. */
final class RunOptions {
  @Option(
      names = "--solver-option",
      paramLabel = "OPTION",
      description = "Passed to the linear solver. Repeatable.")
  private List<String> solverOptions = new ArrayList<>();

  @Option(
      names = "--quadrature-degree",
      paramLabel = "N",
      description =
          "Exactness of the scheme's rule. Default: 2M; the barycentre at order 2 without b and c.")
  private @Nullable Integer quadratureDegree;

  @Option(
      names = "--error-degree",
      paramLabel = "N",
      description = "Exactness of the rule that measures errors. Default: 2M + 4.")
  private @Nullable Integer errorDegree;

  @Option(
      names = "--curved-boundary-angle",
      paramLabel = "DEGREES",
      description = "Boundary turns below this are taken as a curve; 0 for never. Default: 30.")
  private @Nullable Double curvedBoundaryAngle;

  @Option(
      names = "--allow-nonconvex",
      description =
          "Let the paper's scheme run on a non-convex domain; it is wrong unless u is in H^2.")
  private boolean allowNonConvex;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The limit on policy iterations, for a problem with controls.")
  private @Nullable Integer maxIterations;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  private @Nullable Integer threads;

  int threads() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
  }

  /** Starts a scheme. Once it is built, pass its processes to {@link Console#join}. */
  Scheme.Builder builder(Console console, Plugins plugins) {
    Scheme.Builder scheme =
        Scheme.builder()
            .plugins(plugins)
            .progress(console::progress)
            .solverOptions(solverOptions)
            .allowNonConvex(allowNonConvex);
    Optional.ofNullable(quadratureDegree).ifPresent(scheme::quadratureDegree);
    Optional.ofNullable(errorDegree).ifPresent(scheme::errorDegree);
    Optional.ofNullable(curvedBoundaryAngle).ifPresent(scheme::curvedBoundaryAngle);
    Optional.ofNullable(maxIterations).ifPresent(scheme::maxIterations);
    Optional.ofNullable(threads).ifPresent(scheme::threads);
    return scheme;
  }
}
