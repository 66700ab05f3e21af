package org.c1vem.problems.internal.file;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.c1vem.api.internal.bounds.Bounded;
import org.c1vem.api.internal.bounds.BoundedData;
import org.c1vem.api.internal.control.Audit;
import org.c1vem.api.internal.control.CubeBounds;
import org.c1vem.api.internal.control.Searching;
import org.c1vem.api.internal.control.Seeds;
import org.c1vem.api.internal.control.State;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.formula.internal.Enclosure;
import org.c1vem.formula.internal.Node;
import org.c1vem.formula.internal.ObjectiveBounds;
import org.c1vem.support.internal.machine.Lazy;

/**
 * A search over the controls of a file, with the bounds of its data in space and in the control.
 */
final class FormulaSearch implements Policy, BoundedData, Searching {
  /**
   * What does not change with the seeds.
   *
   * @param solution if there is one, the function of x that makes it the solution is added to f
   */
  private record Formulas(
      Variables variables,
      Policies.Family family,
      Optional<SmoothFunction> solution,
      List<Optional<Bounded>> bounds,
      Supplier<ObjectiveBounds> objective,
      Enclosure inSpace) {}

  private final Formulas formulas;
  private final Controls controls;
  private final Seeds seeds;
  private final Policy search;

  private FormulaSearch(Formulas formulas, Controls controls, Seeds seeds) {
    this.seeds = seeds;
    this.formulas = formulas;
    this.controls = controls;
    Policy plain = controls.policy(formulas.solution.isEmpty() ? formulas.family : this::shifted);
    search = (Policy) ((Searching) plain).seeded(seeds);
  }

  static FormulaSearch of(
      Equation equation,
      Variables variables,
      Controls controls,
      Optional<SmoothFunction> solution) {
    List<Node> nodes = equation.coefficients(variables);
    Supplier<ObjectiveBounds> objective =
        new Lazy<>(
            () ->
                new ObjectiveBounds(
                    nodes,
                    variables.dimension(),
                    variables.inputsBeforeControl(),
                    controls.chart().orElseThrow(),
                    controls.sign()));
    return new FormulaSearch(
        new Formulas(
            variables,
            equation.family(variables),
            solution,
            equation.bounds(variables, controls.few()),
            objective,
            new Enclosure(
                Node.partsWithin(nodes, variables.inputsBeforeControl()), variables.dimension())),
        controls,
        Seeds.NONE);
  }

  private Function<double[], Coefficients> shifted(Site site) {
    Function<double[], Coefficients> equation = formulas.family.at(site);
    double shift = shift(site);
    return control -> {
      Coefficients k = equation.apply(control);
      return Coefficients.of(k.a(), k.f() + shift).withLowerOrder(k.b(), k.c());
    };
  }

  private double shift(Site site) {
    return formulas
        .solution
        .map(u -> u.at(site.point()))
        .map(jet -> unscaledOptimum(site, jet).residual(jet))
        .orElse(0.0);
  }

  /** Returns the file's own equation whose bare residual is optimal. */
  Coefficients unscaledOptimum(Site site, Jet u) {
    return controls.optimal(formulas.family.at(site), u, seeds, site);
  }

  @Override
  public Coefficients optimal(Site site, Jet u, double lambda) {
    return search.optimal(site, u, lambda);
  }

  @Override
  public List<Coefficients> samples(Site site) {
    return search.samples(site);
  }

  @Override
  public List<Optional<Bounded>> bounds() {
    return formulas.bounds;
  }

  @Override
  public Optional<CubeBounds> bounds(State at, double lambda) {
    Site site = Site.of(at.cell(), at.point());
    double[] fixed =
        Arrays.copyOf(formulas.variables.inputs(site), formulas.variables.inputsBeforeControl());
    return Optional.of(formulas.objective.get().at(fixed, at, shift(site), lambda));
  }

  @Override
  public boolean isRough(int cell, Supplier<double[][]> hull) {
    if (formulas.inSpace.isConstant()) {
      return false;
    }
    double[][] points = hull.get();
    return formulas.inSpace.roughness(points, formulas.variables.inputs(Site.of(cell, points[0])))
        > 0;
  }

  @Override
  public boolean mayMiss() {
    return controls.chart().isPresent();
  }

  @Override
  public Audit audit(
      State at, double lambda, Optional<CubeBounds> bounds, double tolerance, int variant) {
    return ((Searching) search).audit(at, lambda, bounds, tolerance, variant);
  }

  @Override
  public Searching seeded(Seeds known) {
    return new FormulaSearch(formulas, controls, known);
  }
}
