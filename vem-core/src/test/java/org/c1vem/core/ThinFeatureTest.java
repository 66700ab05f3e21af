package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.c1vem.api.Warning;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The error bar and the robust method on thin features of the data, against solutions in one
 * variable.
 */
class ThinFeatureTest {
  private static final double[] NO_UNITS = {1, 1, 1, 1};

  /** Multiplies the counts of draws, for a longer search than CI has time for. */
  private static final int REPEATS = Integer.getInteger("vem.repeats", 1);

  private static Scheme.Builder robust() {
    return Scheme.builder().method(Method.ROBUST);
  }

  private static ThinFeature layer(
      int dimension, ThinFeature.Kind kind, boolean sharp, double factor) {
    return new ThinFeature(dimension, kind, false, sharp, 0.53, 0.01, factor, 0, NO_UNITS);
  }

  private static Solution generated(Scheme.Builder scheme, Problem problem, String mesh) {
    return scheme.build().solve(problem, domain -> Meshes.generate(mesh, domain, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL_DIFFUSION, true, 0.001",
    "NORMAL_DIFFUSION, false, 0.01",
    "DISCOUNT, true, 1000"
  })
  void aGeneratedMeshIsCutAlongALayer(ThinFeature.Kind kind, boolean sharp, double factor) {
    ThinFeature layer = layer(2, kind, sharp, factor);
    Solution u = generated(robust(), layer.problem(), "grid:10");
    double right = layer.solution().applyAsDouble(0.45, 0.5);
    assertThat(u.at(0.45, 0.5).value()).isCloseTo(right, withinPercentage(3));
    assertThat(u.errorAt(0.45, 0.5).orElseThrow())
        .isBetween(Math.abs(u.at(0.45, 0.5).value() - right) / 2, 0.05 * right);
    assertThat(u.notes()).extracting(Warning::kind).contains(Warning.Kind.CUT_MESH);
  }

  @Test
  void aGivenMeshStaysWholeAndItsBarSaysWhy() {
    ThinFeature layer = layer(2, ThinFeature.Kind.NORMAL_DIFFUSION, true, 0.001);
    Mesh mesh = Meshes.grid(layer.problem().domain(), 6);
    Solution u = Scheme.builder().method(Method.PAPER).build().solve(layer.problem(), mesh);
    double error = Math.abs(u.at(0.5, 0.5).value() - layer.solution().applyAsDouble(0.5, 0.5));
    assertThat(u.mesh()).isSameAs(mesh);
    assertThat(u.errorAt(0.5, 0.5).orElseThrow()).isBetween(error / 2, 2 * error);
    assertThat(u.warnings()).singleElement().asString().contains("thin layers inside cells");
  }

  /** U″ + 400 U′ − π²U = −1 has its layer at 0, and elsewhere U = (1 − exp(k(x − 1)))/π². */
  @ParameterizedTest
  @CsvSource({"grid:16, 3", "triangles:8, 2"})
  void anOutflowLayerLeavesTheValuesAwayFromIt(String mesh, int order) {
    Problem problem =
        Cases.parse(
            "A = [[1, 0], [0, 1]]",
            "b = [400, 0]",
            "f = '-sin(pi*y)'",
            "g = 0",
            "[domain]",
            "box = [[0, 1], [0, 1]]");
    double k = Math.hypot(200, Math.PI) - 200;
    assertThat(generated(robust().order(order), problem, mesh).at(0.5, 0.5).value())
        .isCloseTo(-Math.expm1(-k / 2) / (Math.PI * Math.PI), withinPercentage(1));
  }

  /** Returns the bar over the error at 20 points, a quarter of them at the feature. */
  private static List<Double> ratios(long seed, int dimension) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    ThinFeature feature = ThinFeature.draw(random, dimension, 1000);
    String mesh =
        dimension == 3
            ? "grid:6"
            : feature.circular() || random.nextBoolean()
                ? "voronoi:" + (60 + random.nextInt(200))
                : "grid:" + (8 + random.nextInt(10));
    Scheme.Builder scheme =
        Scheme.builder()
            .threads(1)
            .order(random.nextInt(4) == 0 && dimension == 2 ? 3 : 2)
            .method(random.nextInt(4) == 0 ? Method.AUTO : Method.ROBUST);
    Solution u = generated(scheme, feature.problem(), mesh);
    DoubleBinaryOperator right = feature.solution();
    List<Double> ratios = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      double s =
          i < 5
              ? feature.centre() + feature.width() * random.nextDouble(-1, 1)
              : random.nextDouble(0.02, 0.98);
      double t = random.nextDouble(0.05, 0.95);
      ratios.add(
          u.errorAt(feature.point(s, t)).orElseThrow()
              / Math.abs(u.at(feature.point(s, t)).value() - right.applyAsDouble(s, t)));
    }
    assertThat(Collections.min(ratios))
        .as("seed %d: %s on %s", seed, feature, mesh)
        .isGreaterThanOrEqualTo(0.5);
    return ratios;
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"2, 60", "3, 2"})
  void theBarHoldsOnRandomFeatures(int dimension, int draws) {
    List<Double> ratios =
        IntStream.rangeClosed(1, REPEATS * draws)
            .parallel()
            .mapToObj(seed -> ratios(seed, dimension))
            .flatMap(List::stream)
            .sorted()
            .toList();
    assertThat(ratios.get(ratios.size() / 2)).isLessThan(5);
  }

  /** Returns whether a tolerance of 1% was claimed, after checking that it is met. */
  private static boolean adapts(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    ThinFeature feature = ThinFeature.draw(random, 2, 1000);
    double s = random.nextBoolean() ? feature.centre() : random.nextDouble(0.1, 0.9);
    double t = random.nextDouble(0.2, 0.8);
    double right = feature.solution().applyAsDouble(s, t);
    Adaptivity.Outcome end =
        Adaptivity.builder()
            .valueTolerance(0.01 * right, feature.point(s, t))
            .maxUnknowns(15_000)
            .build()
            .solve(
                Scheme.builder().threads(1).build(),
                feature.problem(),
                domain -> Meshes.generate(feature.circular() ? "voronoi:32" : "grid:4", domain, 1));
    if (end.stop() == Adaptivity.Stop.TOLERANCE) {
      assertThat(end.solution().at(feature.point(s, t)).value())
          .as("seed %d: %s", seed, feature)
          .isCloseTo(right, withinPercentage(1));
    }
    return end.stop() == Adaptivity.Stop.TOLERANCE;
  }

  @Test
  @Tag("slow")
  void adaptingMakesNoFalseClaim() {
    assertThat(
            IntStream.rangeClosed(1, REPEATS * 10)
                .parallel()
                .filter(ThinFeatureTest::adapts)
                .count())
        .isGreaterThanOrEqualTo(REPEATS * 8L);
  }
}
