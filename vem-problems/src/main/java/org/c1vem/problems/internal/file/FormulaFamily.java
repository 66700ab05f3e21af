package org.c1vem.problems.internal.file;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.Enclosure;
import org.c1vem.formula.internal.Node;
import org.c1vem.formula.internal.ObjectiveBounds;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Vectors;

/** The equations of a file with controls, and their interval bounds in space and in the control. */
final class FormulaFamily implements Policies.Family {
  private final Variables variables;
  private final Policies.Family equations;
  private final Optional<SmoothFunction> solution;
  private final Map<Datum, Bounds> bounds;
  private final Bounds inSpace;
  private final Supplier<ObjectiveBounds> objective;

  FormulaFamily(
      Equation equation,
      Variables variables,
      Controls controls,
      Optional<SmoothFunction> solution) {
    this.variables = variables;
    this.solution = solution;
    equations = equation.family(variables);
    bounds = equation.bounds(variables, controls.few());
    List<Node> nodes = equation.coefficients(variables);
    int fixed = variables.inputsBeforeControl();
    inSpace =
        new FormulaBounds(
            variables,
            new Enclosure(Node.partsWithin(nodes, fixed), variables.dimension),
            List.<double[]>of(new double[0]));
    int d = variables.dimension;
    objective =
        new Lazy<>(
            () ->
                new ObjectiveBounds(
                    nodes, d, fixed, controls.chart().orElseThrow(), controls.sign()));
  }

  @Override
  public Function<double[], Coefficients> at(Site site) {
    return equations.at(site);
  }

  @Override
  public Optional<Bounds> bounds(Datum datum) {
    return Optional.ofNullable(bounds.get(datum));
  }

  @Override
  public Optional<Bounds> boundsInSpace() {
    return Optional.of(inSpace);
  }

  @Override
  public Optional<SmoothFunction> solution() {
    return solution;
  }

  @Override
  public Optional<Policies.ObjectiveBounds> objectiveBounds(
      Site site, Jet u, double extraSource, double lambda) {
    return objectiveBounds(site, u, extraSource, lambda, Vectors.ones(variables.dimension));
  }

  @Override
  public Optional<Policies.ObjectiveBounds> objectiveBounds(
      Site site, Jet u, double extraSource, double lambda, double[] factors) {
    double[] fixed = Arrays.copyOf(variables.inputs(site), variables.inputsBeforeControl());
    return Optional.of(objective.get().at(fixed, u, extraSource, lambda, factors)::on);
  }
}
