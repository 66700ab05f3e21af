package org.c1vem.core.internal.verification.checks;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.LocalSpaces;
import org.c1vem.core.internal.space.PluginContracts;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Spread;

/** The few checks that each solve makes of plugins that are not built in. */
public final class Screening {
  private static final int SAMPLED_CELLS = 64;
  private static final int CHECKED_CELLS = 3;

  private Screening() {}

  /**
   * Warns of an element that is outside the theory, or of a plugin that threads cannot share, and
   * returns that doubt.
   */
  public static Optional<String> run(Setup setup) {
    Configuration config = setup.config();
    Mesh mesh = setup.mesh();
    if (allBuiltIn(config)) {
      return Optional.empty();
    }
    int[] cells = cells(mesh);
    for (int c : cells) {
      Polytope cell = mesh.cell(c);
      String place = LocalSpaces.place(mesh, config, c, cell);
      ScaledSpace s;
      try {
        s = new ScaledSpace(config, cell, Tolerance.of(cell).lenient());
      } catch (InvalidInputException e) {
        throw new InvalidInputException(place + e.getMessage(), e);
      } catch (ComputationException e) {
        throw new ComputationException(place + e.getMessage(), e);
      }
      Optional<String> doubt = doubt(s, c == cells[0]);
      if (doubt.isPresent()) {
        setup.warn(
            Warning.Kind.FAULTY_PLUGIN,
            doubt.get() + ". The results may be wrong; `vem verify` tells more");
        return doubt;
      }
    }
    return Optional.empty();
  }

  /** Returns whether every plugin that works on cells is the project's own. */
  public static boolean allBuiltIn(Configuration config) {
    return Stream.of(
            config.element(), config.stabilization(), config.quadrature(), config.interpolation())
        .allMatch(PluginContracts::isBuiltIn);
  }

  private static Optional<String> doubt(ScaledSpace s, boolean first) {
    Map<String, Supplier<CheckResult>> checks = new LinkedHashMap<>();
    if (first) {
      checks.put("a plugin is not thread-safe", () -> ThreadSafety.check(s, false));
    }
    if (!PluginContracts.isBuiltIn(s.config.element())) {
      String element = "the element '" + s.config.element().name() + "' ";
      checks.put(element + "is not exact on polynomials", () -> PolynomialChecks.consistency(s));
      checks.put(element + "is not C¹-conforming", () -> Conformity.check(s, first ? 1 : 0));
      checks.put(element + "does not match its layout", () -> DofChecks.check(s));
      checks.put(element + "breaks Green's formulas", () -> GreensFormulas.check(s));
    }
    checks.put("a plugin claims a wrong closed form", () -> ClosedForms.check(s));
    for (Map.Entry<String, Supplier<CheckResult>> check : checks.entrySet()) {
      try {
        CheckResult finding = check.getValue().get();
        if (!finding.passed()) {
          return Optional.of(check.getKey() + ": " + finding.text());
        }
      } catch (InvalidInputException refusesTheCellsImage) {
        // The element need not exist on the stretched cell that a check asks for.
      } catch (RuntimeException e) {
        return Optional.of("the plugins cannot be checked: " + e.getMessage());
      }
    }
    return Optional.empty();
  }

  /** Returns well-shaped cells with different numbers of vertices, the fewest first. */
  private static int[] cells(Mesh mesh) {
    NavigableMap<Integer, Integer> best = new TreeMap<>();
    Comparator<Integer> byNoise =
        Comparator.comparingDouble(c -> Tolerance.of(mesh.cell(c)).noise());
    Spread.of(mesh.cellCount(), SAMPLED_CELLS)
        .forEach(c -> best.merge(mesh.cell(c).count(0), c, BinaryOperator.minBy(byNoise)));
    return best.values().stream().limit(CHECKED_CELLS).mapToInt(c -> c).toArray();
  }
}
