package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.Fixtures;
import org.c1vem.core.internal.drivers.Iterate;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Test;

/** What the built-in plugins and problems tell the host, others can, by the exported API alone. */
class ThirdPartyTest {
  private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

  private static Scheme robust() {
    return Scheme.builder().method(Method.ROBUST).order(3).build();
  }

  private record Delegating(Set<Trait> wanted) implements Form {
    @Override
    public String name() {
      return "delegating";
    }

    @Override
    public Set<Trait> traits(Set<Trait> ofMethod) {
      return wanted;
    }

    @Override
    public PosedForm pose(Request request) {
      request.warn("a text");
      request.warn(Warning.of(Warning.Kind.INPUT, "a value"));
      return Plugins.installed().all(Form.class).stream()
          .filter(form -> form.name().equals("galerkin"))
          .findFirst()
          .orElseThrow()
          .pose(request);
    }
  }

  /** A unit mass on a disc of radius 0.002, whose potential is −log(r)/2π. */
  private static Problem.Builder spot(boolean withBounds) {
    double[] centre = {0.213, 0.117};
    double height = 1 / (Math.PI * 4e-6);
    Problem.Builder problem =
        Problem.builder(2)
            .diffusion(p -> IDENTITY)
            .source(p -> Vectors.distance(p.point(), centre) < 0.002 ? -height : 0)
            .boundary(Fixtures.formula("-log(hypot(x - 0.213, y - 0.117))/(2*pi)"));
    return !withBounds
        ? problem
        : problem.bounds(
            Datum.SOURCE,
            new Bounds() {
              @Override
              public boolean isConstant() {
                return false;
              }

              @Override
              public double roughness(int cell, double[][] hull) {
                double[] middle = Vectors.mean(hull);
                double reach =
                    Arrays.stream(hull)
                        .mapToDouble(x -> Vectors.distance(x, middle))
                        .max()
                        .orElseThrow();
                return Math.abs(Vectors.distance(middle, centre) - 0.002) < reach ? height : 0;
              }
            });
  }

  private static double errorOfSpot(Scheme scheme, boolean withBounds) {
    Problem problem = spot(withBounds).build();
    return Math.abs(
        scheme.solve(problem, Cases.mesh(2, "grid:8")).at(-0.4, -0.3).value()
            - problem.boundary().at(new double[] {-0.4, -0.3}).value());
  }

  @Test
  void boundsOfAJavaFunctionShowWhatSamplesMiss() {
    assertThat(errorOfSpot(robust(), false)).isGreaterThan(0.04);
    assertThat(errorOfSpot(robust(), true)).isLessThan(0.004);
  }

  @Test
  void aFormOverridesTheMethodsTraits() {
    Scheme.Builder scheme = Scheme.builder().order(3);
    assertThat(
            errorOfSpot(
                scheme
                    .method(Method.PAPER)
                    .form(new Delegating(Set.of(Form.Trait.RESOLVED_DATA)))
                    .build(),
                true))
        .isLessThan(0.004);
    assertThat(
            errorOfSpot(scheme.method(Method.ROBUST).form(new Delegating(Set.of())).build(), true))
        .isGreaterThan(0.04);
  }

  @Test
  void warningsHaveKindsAndTheTextsAreAViewOfThem() {
    Solution u =
        Scheme.builder()
            .form(new Delegating(Set.of()))
            .build()
            .solve(Cases.torsion(2), Cases.mesh(2, "grid:2"));
    assertThat(u.diagnostics())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.OTHER, Warning.Kind.INPUT, Warning.Kind.WIDE_ERROR_BAR);
    assertThat(u.warnings()).hasSize(3).startsWith("a text", "a value");
  }

  private static Policy constantSource(double f) {
    return (site, u, lambda) -> Coefficients.of(IDENTITY, f);
  }

  /** The policy first has f = −1. Its review finds −2, and admits that it may be 0.5 off. */
  @Test
  void aPolicysReviewChangesTheEquationAndWidensTheBar() {
    Policy policy =
        new Policy() {
          @Override
          public Coefficients optimal(Site site, Jet u, double lambda) {
            return constantSource(-1).optimal(site, u, lambda);
          }

          @Override
          public Optional<Review> review(double lambda) {
            return Optional.of(
                new Review() {
                  private volatile boolean seen;

                  @Override
                  public boolean inspect(Iterate u) {
                    boolean first = !seen;
                    seen = true;
                    return first;
                  }

                  @Override
                  public Policy improve(Policy original) {
                    return seen ? constantSource(-2) : original;
                  }

                  @Override
                  public double residualError(Site site, Jet u) {
                    return 0.5;
                  }
                });
          }
        };
    Solution u =
        robust()
            .solve(Problem.builder(2).policy(policy).boundary(0).build(), Cases.mesh(2, "grid:8"));
    double torsion = 0.2946854;
    assertThat(u.at(0, 0).value()).isCloseTo(2 * torsion, within(1e-3));
    assertThat(u.errorAt(0, 0).orElseThrow()).isCloseTo(0.5 * torsion, withinPercentage(5));
  }
}
