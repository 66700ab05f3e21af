package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.Method;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whatever plugin is installed goes through its kit, so a new one cannot be missed. */
class BuiltInPluginsTest {
  /** The β at which each stabilisation claims coercivity; one that is not named claims it at 1. */
  private static double claimedBeta(String stabilization, int order) {
    return switch (stabilization) {
      case "paper", "dofi-dofi" -> order <= 3 ? 1 : Math.pow(10, order - 3);
      default -> 1;
    };
  }

  static class Elements extends ElementTck {
    @Override
    protected Element element() {
      return KitRuns.subject(Element.class);
    }

    @Override
    protected double beta(int dimension, int order) {
      return claimedBeta("paper", order);
    }
  }

  static class Stabilizations extends StabilizationTck {
    @Override
    protected Stabilization stabilization() {
      return KitRuns.subject(Stabilization.class);
    }

    /** The elements' runs cover every order. For the rest, -Dvem.allOrders=true takes a minute. */
    @Override
    protected List<Integer> orders(int dimension) {
      if (isNone()) {
        return dimension == 2 ? List.of(2) : List.of();
      }
      List<Integer> quick = dimension == 2 ? List.of(2, 3, 6) : List.of(2, 3);
      return super.orders(dimension).stream()
          .filter(order -> Boolean.getBoolean("vem.allOrders") || quick.contains(order))
          .toList();
    }

    @Override
    protected double beta(int dimension, int order) {
      return claimedBeta(stabilization().name(), order);
    }

    @Override
    protected void configure(Scheme.Builder scheme) {
      if (isNone()) {
        scheme.element(Variants.STABILIZATION_FREE);
      }
    }

    private boolean isNone() {
      return stabilization().name().equals("none");
    }
  }

  /** The robust method's form and rules, with its stabilisation as the subject. */
  static class RobustMethod extends Stabilizations {
    @Override
    protected void configure(Scheme.Builder scheme) {
      scheme.method(Method.ROBUST);
    }
  }

  static class Quadratures extends QuadratureTck {
    @Override
    protected Quadrature quadrature() {
      return KitRuns.subject(Quadrature.class);
    }

    @Override
    protected Arbitrary<Polytope> cellsWithPointsInside(int dimension) {
      return quadrature().name().equals("barycentre") ? Cells.convex(dimension) : cells(dimension);
    }
  }

  /** The hardest cells for a rule, which a draw from all kinds meets only now and then. */
  static class QuadraturesOnHorseshoes extends Quadratures {
    @Override
    protected Arbitrary<Polytope> cells(int dimension) {
      return Cells.notStarShaped(dimension);
    }

    @Override
    protected List<Integer> degrees(int dimension) {
      return dimension == 3 ? List.of(Math.min(4, quadrature().maxDegree())) : List.of();
    }
  }

  static class Solvers extends SolverTck {
    @Override
    protected LinearSolver solver() {
      return KitRuns.subject(LinearSolver.class);
    }
  }

  static class Forms extends FormTck {
    @Override
    protected Form form() {
      return KitRuns.subject(Form.class);
    }

    @Override
    protected List<Integer> orders(int dimension) {
      return quick(super.orders(dimension), dimension);
    }
  }

  static class Interpolations extends InterpolationTck {
    @Override
    protected Interpolation interpolation() {
      return KitRuns.subject(Interpolation.class);
    }

    @Override
    protected List<Integer> orders(int dimension) {
      return quick(super.orders(dimension), dimension);
    }

    @Override
    protected double beta(int dimension, int order) {
      return claimedBeta("paper", order);
    }
  }

  private static List<Integer> quick(List<Integer> orders, int dimension) {
    return orders.stream()
        .filter(order -> dimension == 2 || order == 2 || Boolean.getBoolean("vem.allOrders"))
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> forms() {
    return through(Forms.class, Form.class);
  }

  @TestFactory
  Stream<DynamicTest> interpolations() {
    return through(Interpolations.class, Interpolation.class);
  }

  @TestFactory
  Stream<DynamicTest> elements() {
    return through(Elements.class, Element.class);
  }

  @TestFactory
  Stream<DynamicTest> stabilizations() {
    return through(Stabilizations.class, Stabilization.class);
  }

  @TestFactory
  Stream<DynamicTest> robustMethod() {
    Plugin subject =
        Plugins.installed().all(Stabilization.class).stream()
            .max(Comparator.comparingInt(Plugin::robustPriority))
            .orElseThrow();
    return KitRuns.properties(RobustMethod.class).stream()
        .map(property -> test(RobustMethod.class, property.getName(), subject));
  }

  @TestFactory
  Stream<DynamicTest> quadratures() {
    return through(Quadratures.class, Quadrature.class);
  }

  @TestFactory
  Stream<DynamicTest> quadraturesOnPolyhedraThatAreNotStarShaped() {
    return through(QuadraturesOnHorseshoes.class, Quadrature.class);
  }

  @TestFactory
  Stream<DynamicTest> solvers() {
    return through(Solvers.class, LinearSolver.class);
  }

  private static Stream<DynamicTest> through(Class<?> kit, Class<? extends Plugin> kind) {
    List<? extends Plugin> plugins = Plugins.installed().all(kind);
    assertThat(plugins).isNotEmpty();
    assertThat(KitRuns.properties(kit)).isNotEmpty();
    return plugins.stream()
        .flatMap(
            plugin -> KitRuns.properties(kit).stream().map(m -> test(kit, m.getName(), plugin)));
  }

  private static DynamicTest test(Class<?> kit, String property, Plugin plugin) {
    return DynamicTest.dynamicTest(
        plugin.name() + ": " + property,
        () -> {
          Throwable failure = KitRuns.run(kit, property, plugin).orElse(null);
          if (failure != null) {
            throw failure;
          }
        });
  }
}
