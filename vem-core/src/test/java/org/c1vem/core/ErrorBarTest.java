package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.problems.internal.file.ProblemFile;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The error bar against true errors. */
class ErrorBarTest {
  private static void assertHonest(
      Solution u, ToDoubleFunction<double[]> error, List<double[]> points, List<Double> ratios) {
    for (double[] x : points) {
      double bar = u.errorAt(x).orElseThrow();
      assertThat(error.applyAsDouble(x))
          .as("%s at order %d on %s, at %s", u.method(), u.order(), u.mesh(), Arrays.toString(x))
          .isLessThanOrEqualTo(2 * bar);
      assertThat(bar).isLessThanOrEqualTo(u.valueError().orElseThrow());
      ratios.add(bar / error.applyAsDouble(x));
    }
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  private static void onRandomPolygons(long seed, int draws) {
    Random random = new Random(seed);
    List<Double> ratios = new ArrayList<>();
    for (int draw = 0; draw < draws; draw++) {
      CornerProblem drawn = CornerProblem.draw(random);
      Scheme scheme =
          Scheme.builder()
              .order(drawn.order())
              .method(draw % 2 == 0 ? Method.PAPER : Method.ROBUST)
              .allowNonConvex(true)
              .build();
      Solution u = scheme.solve(drawn.problem(), drawn.mesh());
      assertHonest(
          u,
          x -> drawn.error(u, x),
          Stream.generate(() -> drawn.point(random)).limit(30).toList(),
          ratios);
    }
    assertThat(median(ratios)).isLessThan(4);
  }

  @Test
  void holdsOnRandomPolygons() {
    onRandomPolygons(1, 24);
  }

  @Test
  @Tag("slow")
  void holdsOnManyRandomPolygons() {
    onRandomPolygons(2, 300);
  }

  /** Each line has A, f and the solution, which is also g. Here r is the distance from 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          grid:6;     2; [[1,0],[0,1]]; -exp(-((x-0.217)^2+y^2)/2e-8)/(2e-8*pi); -log((x-0.217)^2+y^2)/(4*pi)
          voronoi:30; 3; [[1,0],[0,1]]; if((x-0.2)^2+y^2<1e-5, -1e5/pi, 0);      -log((x-0.2)^2+y^2)/(4*pi)
          grid:5;     2; [[1,0],[0,1]]; 0.25*r^-1.5;                             sqrt(r)
          grid:4;     2; [[1,0],[0,1]]; 0.75*abs(x-0.25)^-0.5;                   abs(x-0.25)^1.5
          grid:4;     2; [[1,0],[0,1]]; -40*sin(40*x);                           sin(40*x)/40
          grid:8;     2; [[1,0],[0,1]]; 0;                     0.002*(1.002-y)/((x-0.3)^2+(1.002-y)^2)
          grid:4;     2; [['if(x<0.13,10,1)',0],[0,1]]; -1;    -(x-0.13)^2/if(x<0.13,20,2)
          voronoi:40; 4; [['1+3*x*x/r^2','3*x*y/r^2'],['3*x*y/r^2','1+3*y*y/r^2']]; 2.86*r^-0.7; r^1.3
          grid:3;     2; [[1,0,0],[0,1,0],[0,0,1]]; -exp(-((x-0.1)^2+y^2+z^2)/2e-4)/(2e-4*pi)^1.5; 1/(4*pi*sqrt((x-0.1)^2+y^2+z^2))
          nonconvex:2; 2; [[2,0,0],[0,1,0],[0,0,1]]; 0;        exp(x)*cos(y)*cos(z)
          """)
  void holdsOnRoughData(
      String mesh, int order, String a, String f, String solution, @TempDir Path folder)
      throws IOException {
    String text =
        "A = " + a + "\nf = '" + f + "'\ng = '" + solution + "'\n[define]\nr = 'sqrt(x^2+y^2)'";
    Problem problem = ProblemFile.read(Files.writeString(folder.resolve("p.toml"), text)).problem();
    Random random = new Random(3);
    List<double[]> points =
        Stream.generate(() -> random.doubles(problem.dimension(), -1, 1).toArray())
            .limit(40)
            .toList();
    Solution u =
        Scheme.builder()
            .order(order)
            .method(Method.ROBUST)
            .build()
            .solve(problem, Cases.mesh(problem.dimension(), mesh));
    List<Double> ratios = new ArrayList<>();
    assertHonest(
        u, x -> Math.abs(u.at(x).value() - problem.boundary().at(x).value()), points, ratios);
    assertThat(median(ratios)).isLessThan(25);
  }

  /** These are beyond the quadrature's budget, so the bar must be wide. */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1e4/cosh(1e4*(x-0.43))^2;         abs(x-0.43)
          1e-12/((x-0.43)^2+1e-12)^1.5;     abs(x-0.43)
          0.0101*abs(x-0.5)^-0.99;          abs(x-0.5)^1.01
          0.11*abs(x-0.43)^-0.9;            abs(x-0.43)^1.1
          0.01*hypot(x-0.43, y-0.37)^-1.9;  hypot(x-0.43, y-0.37)^0.1
          """)
  void holdsWhatTheQuadratureCannotResolve(String f, String solution, @TempDir Path folder)
      throws IOException {
    Problem problem =
        ProblemFile.read(
                Files.writeString(
                    folder.resolve("p.toml"),
                    "A = [[1, 0], [0, 1]]\nf = '" + f + "'\ng = '" + solution + "'"))
            .problem();
    Solution u =
        Scheme.builder().method(Method.ROBUST).build().solve(problem, Cases.mesh(2, "grid:8"));
    List<double[]> points =
        List.of(new double[] {0.5, 0.5}, new double[] {0.3, 0.3}, new double[] {-0.6, 0.1});
    assertHonest(
        u,
        x -> Math.abs(u.at(x).value() - problem.boundary().at(x).value()),
        points,
        new ArrayList<>());
  }

  /** So many cells get only linear elements for their error. */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"2, voronoi:14000, 0.2946854", "3, grid:14, 0.2248464", "3, voronoi:500, 0.2248464"})
  void holdsOnLargeMeshes(int d, String mesh, double centre) {
    for (Method method : List.of(Method.PAPER, Method.ROBUST)) {
      Solution u =
          Scheme.builder().method(method).build().solve(Cases.torsion(d), Cases.mesh(d, mesh));
      double error = Math.abs(u.at(new double[d]).value() - centre);
      assertThat(u.errorAt(new double[d]).orElseThrow())
          .isBetween(error / 2 - 1e-7, 5 * error + 1e-3 * centre);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 3, voronoi:12", "3, 2, voronoi:6"})
  void vanishesForAPolynomial(int d, int m, String mesh) {
    Problem.Builder problem = Cases.rough(d).drift(p -> Vectors.axis(d, 1)).discount(p -> 4);
    Solution u =
        Cases.order(m)
            .solve(
                Cases.withSolution(problem, Cases.polynomial(d, m)),
                Cases.turned(Cases.mesh(d, mesh)));
    assertThat(u.valueError().orElseThrow()).isLessThan(1e-9);
  }

  @Test
  void holdsWithControls() {
    Problem problem = Cases.file("switching3d");
    Solution u =
        Scheme.builder()
            .method(Method.ROBUST)
            .build()
            .solve(problem, Meshes.grid(problem.domain(), 3));
    SmoothFunction exact = problem.exact().orElseThrow();
    List<Double> ratios = new ArrayList<>();
    List<double[]> points =
        IntStream.range(0, 27).mapToObj(c -> u.mesh().cell(c).exactRule(3).point(c % 8)).toList();
    assertHonest(u, x -> Math.abs(u.at(x).value() - exact.at(x).value()), points, ratios);
    assertThat(median(ratios)).isLessThan(10);
  }

  @Test
  void hasTheSameBitsOnAnyNumberOfThreads() {
    Problem problem = Cases.rough(2).source(p -> 1).boundary(0).build();
    Mesh mesh = Cases.mesh(2, "voronoi:4");
    Scheme.Builder scheme = Scheme.builder().method(Method.ROBUST);
    assertThat(scheme.threads(3).build().solve(problem, mesh).errorAt(0.1, 0.2))
        .isEqualTo(scheme.threads(1).build().solve(problem, mesh).errorAt(0.1, 0.2));
  }
}
