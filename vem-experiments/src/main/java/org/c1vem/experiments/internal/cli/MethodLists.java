package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.c1vem.core.Scheme;
import org.c1vem.support.internal.text.Messages;
import picocli.CommandLine.Option;

/** {@link MethodOptions} with a list for each option, of which a study takes every combination. */
final class MethodLists {
  /** A scheme, and what but its order tells it from the others. */
  record Variant(Scheme scheme, String label) {}

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "NAME",
      description = "paper, robust, or auto, which the first solve decides. Default: auto.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--order",
      split = ",",
      paramLabel = "M",
      description = "Polynomial orders, as in 2,3,4. Default: the element's lowest.")
  private List<Integer> orders = new ArrayList<>();

  @Option(
      names = "--beta",
      split = ",",
      paramLabel = "BETA",
      description = "Factors of the stabilisation. Default: 1.")
  private List<Double> betas = new ArrayList<>();

  @Option(names = "--form", split = ",", paramLabel = "NAME", description = "Weak forms.")
  private List<String> forms = new ArrayList<>();

  @Option(names = "--element", split = ",", paramLabel = "NAME", description = "See: vem plugins.")
  private List<String> elements = new ArrayList<>();

  @Option(
      names = {"--stabilization", "--stabilisation"},
      split = ",",
      paramLabel = "NAME",
      description = "Default: the method's.")
  private List<String> stabilizations = new ArrayList<>();

  @Option(
      names = "--quadrature",
      split = ",",
      paramLabel = "NAME",
      description = "Default: the method's.")
  private List<String> quadratures = new ArrayList<>();

  @Option(
      names = "--interpolation",
      split = ",",
      paramLabel = "NAME",
      description = "Of the boundary data: lagrange (the default) or scott-zhang.")
  private List<String> interpolations = new ArrayList<>();

  @Option(names = "--solver", split = ",", paramLabel = "NAME", description = "Linear solvers.")
  private List<String> solvers = new ArrayList<>();

  List<Variant> variants(Scheme.Builder base) {

    List<Variant> all = List.of(new Variant(base.build(), ""));
    all =
        times(
            all, methods, (to, name) -> to.method(MethodOptions.named(name)), name -> ", " + name);
    all = times(all, orders, Scheme.Builder::order, order -> "");
    all = times(all, betas, Scheme.Builder::beta, beta -> ", β = " + Messages.number(beta, 12));
    all = times(all, forms, Scheme.Builder::form, name -> ", " + name);
    all = times(all, elements, Scheme.Builder::element, name -> ", " + name);
    all = times(all, stabilizations, Scheme.Builder::stabilization, name -> ", " + name);
    all = times(all, quadratures, Scheme.Builder::quadrature, name -> ", " + name);
    all = times(all, interpolations, Scheme.Builder::interpolation, name -> ", " + name);
    return times(all, solvers, Scheme.Builder::solver, name -> ", " + name);
  }

  private static <T> List<Variant> times(
      List<Variant> variants,
      List<T> values,
      BiConsumer<Scheme.Builder, T> set,
      Function<T, String> name) {
    List<Variant> product = new ArrayList<>();
    for (Variant variant : variants) {
      for (T value : values.stream().distinct().toList()) {
        Scheme.Builder scheme = variant.scheme.toBuilder();
        set.accept(scheme, value);
        product.add(new Variant(scheme.build(), variant.label + name.apply(value)));
      }
    }
    return values.isEmpty() ? variants : product;
  }
}
