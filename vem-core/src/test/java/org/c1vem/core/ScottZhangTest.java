package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;

class ScottZhangTest {
  @Property(tries = 10, seed = "1")
  void reproducesPolynomials(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll @IntRange(min = 2, max = 6) int order,
      @ForAll long seed) {
    int m = d == 2 ? order : Math.min(order, 4);
    Mesh mesh = Cases.turned(Meshes.voronoi(Domain.cube(d), d == 2 ? 10 : 3, seed));
    assertThat(Cases.h2(interpolant(m, Cases.polynomial(d, m), mesh))).isLessThan(1e-8);
  }

  /** On a simplex the sides meet at angles that are not right. */
  @Property(tries = 10, seed = "2")
  void theTraceDependsOnlyOnTheTrace(
      @ForAll @IntRange(min = 2, max = 3) int d,
      @ForAll @IntRange(min = 2, max = 4) int m,
      @ForAll @DoubleRange(min = 0, max = 3) double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    Domain simplex =
        d == 2
            ? Domain.hull(new double[][] {{0, 0}, {c, s}, {-s, c}})
            : Domain.hull(new double[][] {{0, 0, 0}, {c, s, 0}, {-s, c, 0}, {0, 0, 1}});
    String u = "(" + c + "*x+" + s + "*y)";
    String v = "(" + c + "*y-" + s + "*x)";
    String vanishing =
        "9*exp(x)*" + u + "*" + v + (d == 2 ? "*(1-" : "*z*(1-z-") + u + "-" + v + ")";
    Mesh mesh = Meshes.voronoi(simplex, d == 2 ? 9 : 3, 1);
    Solution plain = interpolant(m, "sin(x+2*y)", mesh);
    Solution changed = interpolant(m, "sin(x+2*y)+" + vanishing, mesh);
    for (int side = 0; side < mesh.count(d - 1); side++) {
      for (int vertex :
          mesh.incident(d - 1, side, d).length == 1 ? mesh.incident(d - 1, side, 0) : new int[0]) {
        assertThat(changed.vertexValue(vertex)).isCloseTo(plain.vertexValue(vertex), within(1e-11));
        double[] gap = Vectors.minus(changed.vertexGradient(vertex), plain.vertexGradient(vertex));
        for (int t = 0; t < d - 1; t++) {
          assertThat(Vectors.dot(gap, mesh.entity(d - 1, side).tangent(t)))
              .isCloseTo(0, within(1e-10));
        }
      }
    }
  }

  @Property(seed = "3")
  void convergesAtOrderMMinusOne(
      @ForAll @IntRange(min = 2, max = 3) int d, @ForAll @IntRange(min = 2, max = 4) int m) {
    String v = d == 2 ? "exp(x)*sin(y)" : "exp(x/2)*sin(y/2+z/3)";
    Solution coarse = interpolant(m, v, Cases.turned(Cases.mesh(d, d == 2 ? "grid:6" : "grid:2")));
    Solution fine = interpolant(m, v, Cases.turned(Cases.mesh(d, d == 2 ? "grid:12" : "grid:3")));
    assertThat(Cases.rate(coarse, fine)).isCloseTo(m - 1, within(0.2));
  }

  private static Solution interpolant(int m, String formula, Mesh mesh) {
    Problem problem = Cases.withSolution(Cases.rough(mesh.dimension()), formula);
    return Scheme.builder()
        .order(m)
        .interpolation("scott-zhang")
        .build()
        .discretize(problem, mesh)
        .interpolate(new CompiledFormula(formula));
  }
}
