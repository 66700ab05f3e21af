package org.c1vem.core.internal.stationary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.assembly.Assembly;
import org.c1vem.core.internal.assembly.ConstantCoefficients;
import org.c1vem.core.internal.assembly.FormOperator;
import org.c1vem.core.internal.assembly.WeakForm;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.constraints.ConstraintsBuilder;
import org.c1vem.core.internal.constraints.EssentialCondition;
import org.c1vem.core.internal.data.ResolvedData;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** A {@link Problem} and its form, as a space, constraints and an operator. */
public record StationaryProblem(
    Setup setup,
    Constraints constraints,
    Supplier<ResolvedData> lazyData,
    Assembly assembly,
    FormOperator operator) {
  /** Takes the same problem and mesh under another scheme of this order, to share its rules. */
  public static StationaryProblem of(Setup setup, @Nullable StationaryProblem sameData) {
    Configuration config = setup.config();
    Space space =
        new Space(
            setup.mesh(), config, !setup.problem().isLinear() || config.quadratureDegree() > 1);
    Constraints constraints = constrain(setup, space);
    if (!config.form().fixesNormalDerivative()) {
      constraints.boundary().explain(setup.warnings());
    }
    new BoundaryChecks(setup, constraints).run();
    Supplier<ResolvedData> data =
        sameData != null
            ? sameData.lazyData
            : new Lazy<>(() -> new ResolvedData(setup, space.partition()));
    Assembly assembly =
        new Assembly(
            constraints,
            setup.warnings(),
            config.resolvesData() ? data.get()::rule : cell -> Optional.empty());
    FormOperator operator = assembly.operator(weakForm(setup.form(), config));
    return new StationaryProblem(setup, constraints, data, assembly, operator);
  }

  private static Constraints constrain(Setup setup, Space space) {
    Problem problem = setup.problem();
    Function<SmoothFunction, EssentialCondition> condition =
        setup.config().form().fixesNormalDerivative()
            ? EssentialCondition::clamped
            : EssentialCondition::dirichlet;
    Boundary boundary =
        new Boundary(setup.mesh(), problem.domain(), setup.config(), setup.givenVertices());
    ConstraintsBuilder builder = new ConstraintsBuilder(space, boundary, problem.name());
    problem.sides().forEach((label, g) -> builder.on(label, condition.apply(g)));
    if (!problem.hasDefaultBoundary() && !builder.freeSides().isEmpty()) {
      throw new InvalidInputException(
          "%s: there are no boundary data on %s. Give them in [boundary], or give g for all other sides"
              .formatted(problem.name(), describe(setup.mesh(), builder.freeSides())));
    }
    return builder.elsewhere(condition.apply(problem.boundary())).build();
  }

  private static String describe(Mesh mesh, List<Side> sides) {
    Set<Integer> open = sides.stream().map(Side::index).collect(Collectors.toSet());
    List<String> names =
        mesh.boundaryLabels().stream()
            .filter(label -> Arrays.stream(mesh.boundarySides(label)).anyMatch(open::contains))
            .map(label -> "'" + label + "'")
            .toList();
    String labels =
        names.isEmpty() ? "which have no label" : "with the labels " + String.join(", ", names);
    return Messages.format(
        "%s sides of %s, such as the one at %s, %s",
        sides.size(), mesh.name(), sides.get(0).centre(), labels);
  }

  private static WeakForm weakForm(PosedForm posed, Configuration config) {
    WeakForm form = WeakForm.of(posed::addTerms);
    Optional<Equation> equation = posed.equation();
    if (equation.isPresent() && posed.actsAsSecondOrder(config.order())) {
      return form.withAuxiliary(equation.get(), false);
    }
    Operator shifted =
        Operator.laplacian()
            .plus(Operator.value().times(-equation.map(Equation::lambda).orElse(0.0)));
    return form.withAuxiliary(
        new ConstantCoefficients(shifted, site -> 0, config.dimension()), true);
  }

  public Space space() {
    return constraints.space();
  }

  /** Returns the rules that resolve rough data. The first call is collective. */
  public ResolvedData data() {
    return lazyData.get();
  }
}
