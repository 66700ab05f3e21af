package org.c1vem.experiments.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.c1vem.api.InvalidInputException;
import org.c1vem.core.Method;
import org.c1vem.core.Scheme;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the method. One that is left out keeps the scheme's default. */
final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "paper, robust, or auto, which takes the one with the smaller error bar. Default: auto.")
  @Nullable String method;

  @Option(
      names = "--order",
      paramLabel = "M",
      description = "The polynomial order, 2 or more. Default: the element's lowest.")
  @Nullable Integer order;

  @Option(
      names = "--beta",
      paramLabel = "BETA",
      description = "The factor of the stabilisation. Default: 1.")
  @Nullable Double beta;

  @Option(names = "--form", paramLabel = "NAME", description = "The weak form. See: vem plugins.")
  @Nullable String form;

  @Option(names = "--element", paramLabel = "NAME", description = "See: vem plugins.")
  @Nullable String element;

  @Option(
      names = {"--stabilization", "--stabilisation"},
      paramLabel = "NAME",
      description = "Default: the method's.")
  @Nullable String stabilization;

  @Option(names = "--quadrature", paramLabel = "NAME", description = "Default: the method's.")
  @Nullable String quadrature;

  @Option(
      names = "--interpolation",
      paramLabel = "NAME",
      description = "Of the boundary data: lagrange (the default) or scott-zhang.")
  @Nullable String interpolation;

  @Option(names = "--solver", paramLabel = "NAME", description = "The linear solver.")
  @Nullable String solver;

  static Method named(String name) {
    List<String> names =
        Arrays.stream(Method.values()).map(known -> known.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(name.toLowerCase(Locale.ROOT))) {
      throw new InvalidInputException(Messages.unknown("method", name, names));
    }
    return Method.valueOf(name.toUpperCase(Locale.ROOT));
  }

  Scheme.Builder applyTo(Scheme.Builder scheme) {
    Optional.ofNullable(method).map(MethodOptions::named).ifPresent(scheme::method);
    Optional.ofNullable(order).ifPresent(scheme::order);
    Optional.ofNullable(beta).ifPresent(scheme::beta);
    Optional.ofNullable(form).ifPresent(scheme::form);
    Optional.ofNullable(element).ifPresent(scheme::element);
    Optional.ofNullable(stabilization).ifPresent(scheme::stabilization);
    Optional.ofNullable(quadrature).ifPresent(scheme::quadrature);
    Optional.ofNullable(interpolation).ifPresent(scheme::interpolation);
    Optional.ofNullable(solver).ifPresent(scheme::solver);
    return scheme;
  }
}
