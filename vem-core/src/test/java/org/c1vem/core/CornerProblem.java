package org.c1vem.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.util.MathUtils;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;

/**
 * A random problem with a known solution that is as singular as users' are. Where A = SSᵀ is
 * constant, x = Sξ turns A : ∇² into Δ. The solution is a quadratic plus, for each corner of the
 * polygon, a multiple of the harmonic function r^α sin αθ that vanishes on the corner's sides.
 */
record CornerProblem(Problem problem, SmoothFunction solution, Mesh mesh, int order) {
  private static final List<String> MESHES =
      List.of(
          "voronoi:20",
          "voronoi:90",
          "voronoi:300",
          "grid:5",
          "grid:12",
          "triangles:6",
          "delaunay:150",
          "hexagons:8",
          "nonconvex:6",
          "distorted:9");

  static CornerProblem draw(Random random) {
    boolean dented = random.nextInt(5) == 0;
    double[][] corners =
        dented
            ? new double[][] {{0, 0}, {1, 0}, {1, 1}, {-1, 1}, {-1, -1}, {0, -1}}
            : convexPolygon(random);
    Mesh mesh =
        dented
            ? Cases.ell(
                Cases.mesh(
                    2,
                    (random.nextBoolean() ? "grid:" : "triangles:") + (4 + 4 * random.nextInt(4))))
            : Meshes.generate(
                MESHES.get(random.nextInt(MESHES.size())),
                Domain.hull(corners),
                random.nextInt(100));
    double weak = Math.pow(100, -random.nextDouble());
    double angle = Math.PI * random.nextDouble();
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    double[][] a = {
      {c * c + weak * s * s, (1 - weak) * c * s}, {(1 - weak) * c * s, s * s + weak * c * c}
    };
    double[][] whiten = {{c, s}, {-s / Math.sqrt(weak), c / Math.sqrt(weak)}};
    List<SmoothFunction> terms = new ArrayList<>();
    for (int i = 0; i < corners.length; i++) {
      terms.add(cornerFunction(corners, i, whiten, random.nextGaussian()));
    }
    SmoothFunction u =
        x -> {
          double value = -x[0] * x[0] / 2;
          double[] gradient = {-x[0], 0};
          for (SmoothFunction term : terms) {
            Jet jet = term.at(x);
            value += jet.value();
            Vectors.addScaled(gradient, 1, jet.gradient());
          }
          return Jet.of(value, gradient, new double[2][2]);
        };
    Problem problem =
        Problem.builder(2).diffusion(p -> a).source(p -> -a[0][0]).boundary(u).build();
    return new CornerProblem(problem, u, mesh, 2 + random.nextInt(4));
  }

  /** Returns corners on an ellipse, far enough apart that none is taken for part of a curve. */
  private static double[][] convexPolygon(Random random) {
    int n = 3 + random.nextInt(6);
    double height = 0.4 + 0.6 * random.nextDouble();
    double start = 2 * Math.PI * random.nextDouble();
    double[][] corners = new double[n][];
    for (int i = 0; i < n; i++) {
      double angle = start + 2 * Math.PI * (i + 0.4 * random.nextDouble()) / n;
      corners[i] = new double[] {Math.cos(angle), height * Math.sin(angle)};
    }
    return corners;
  }

  /** Its Hessian, which only an estimate would read, is left out; so is an infinite gradient. */
  private static SmoothFunction cornerFunction(
      double[][] corners, int i, double[][] whiten, double size) {
    Function<double[], Complex> from =
        x -> {
          double[] ray = Vectors.minus(x, corners[i]);
          return new Complex(Vectors.dot(whiten[0], ray), Vectors.dot(whiten[1], ray));
        };
    Complex first = from.apply(corners[(i + 1) % corners.length]);
    Complex last = from.apply(corners[(i + corners.length - 1) % corners.length]);
    double opening = MathUtils.normalizeAngle(last.divide(first).getArgument(), Math.PI);
    double power = Math.PI / opening;
    double reach = Arrays.stream(corners).mapToDouble(x -> from.apply(x).abs()).max().orElseThrow();
    // Angles are measured from the bisector, where sin αθ is the real part of the power.
    Complex unit = ComplexUtils.polar2Complex(reach, first.getArgument() + opening / 2);
    return x -> {
      Complex z = from.apply(x).divide(unit);
      if (z.abs() < 1e-12 || power > 6) {
        return Jet.constant(2, 0);
      }
      Complex value = z.pow(power).multiply(size);
      Complex slope = value.multiply(power).divide(z).divide(unit);
      double[] gradient = Vectors.times(slope.getReal(), whiten[0]);
      Vectors.addScaled(gradient, -slope.getImaginary(), whiten[1]);
      return Jet.of(value.getReal(), gradient, new double[2][2]);
    };
  }

  /** Returns a random point of the domain. */
  double[] point(Random random) {
    while (true) {
      double[] x = {2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1};
      if (mesh.locate(x).isPresent()) {
        return x;
      }
    }
  }

  double error(Solution u, double[] x) {
    return Math.abs(u.at(x).value() - solution.at(x).value());
  }
}
