package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.c1vem.tck.BrokenPluginsTest.failure;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.tck.BuiltInPluginsTest.Interpolations;
import org.junit.jupiter.api.Test;

/** Each fault of an interpolation fails the property that names it. */
class BrokenInterpolationsTest {
  private static final Interpolation RIGHT = Faults.builtIn(Interpolation.class, "lagrange");

  record Broken(BiFunction<SmoothFunction, Interpolation.Request, double[]> body)
      implements Interpolation, Faults.Broken {
    @Override
    public double[] dofs(SmoothFunction v, Request request) {
      return body.apply(v, request);
    }
  }

  private static String failed(String property, Broken plugin) {
    return failure(Interpolations.class, property, plugin);
  }

  @Test
  void aRuleOfTooLowDegree() {
    Broken plugin = new Broken((v, r) -> r.layout().dofsOf(v, r.entity(), r.entity().exactRule(1)));
    assertThat(failed("interpolationConsistency", plugin))
        .contains("dofs() misses a polynomial of degree 3");
  }

  @Test
  void anEntryTooMany() {
    Broken plugin = new Broken((v, r) -> Arrays.copyOf(RIGHT.dofs(v, r), 4));
    assertThat(failed("interpolationConsistency", plugin)).contains("dofs() has 4 entries, not 3");
  }

  @Test
  void aLimiter() {
    Broken plugin =
        new Broken((v, r) -> Arrays.stream(RIGHT.dofs(v, r)).map(x -> Math.min(x, 2)).toArray());
    assertThat(failed("interpolationLinearity", plugin)).contains("interpolation linearity fails");
  }

  @Test
  void aValueFromBesideTheBoundary() {
    Broken plugin =
        new Broken((v, r) -> RIGHT.dofs(x -> v.at(new double[] {x[0] + 1e-3, x[1]}), r));
    assertThat(failed("zeroBoundaryValues", plugin)).contains("is 0 on the boundary");
  }

  @Test
  void oneArrayForAllVertices() {
    double[] buffer = new double[3];
    Broken plugin =
        new Broken(
            (v, r) -> {
              double[] dofs = RIGHT.dofs(v, r);
              System.arraycopy(dofs, 0, buffer, 0, dofs.length);
              return dofs.length == 3 ? buffer : dofs;
            });
    assertThat(failed("threadSafety", plugin)).contains("the interpolation's dofs()", "overwrote");
  }
}
