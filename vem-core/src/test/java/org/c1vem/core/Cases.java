package org.c1vem.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.problems.internal.file.ProblemFile;

/** Meshes and problems that the tests of the method share. */
final class Cases {
  private Cases() {}

  static Mesh mesh(int dimension, String spec) {
    return Meshes.generate(spec, Domain.cube(dimension), 1);
  }

  static Mesh mapped(Mesh mesh, UnaryOperator<double[]> map) {
    MeshData data = new MeshData(mesh.name());
    for (int v = 0; v < mesh.vertexCount(); v++) {
      data.addVertex(map.apply(mesh.vertex(v)));
    }
    for (int c = 0; c < mesh.cellCount(); c++) {
      if (mesh.dimension() == 2) {
        data.addPolygon(mesh.incident(2, c, 0));
      } else {
        data.addPolyhedron(mesh.faces(c));
      }
    }
    return Mesh.of(data);
  }

  /** Returns the cells of a mesh of the square outside the quadrant x &gt; 0 &gt; y. */
  static Mesh ell(Mesh square) {
    MeshData data = new MeshData("ell");
    Map<Integer, Integer> kept = new HashMap<>();
    for (int c = 0; c < square.cellCount(); c++) {
      double[] centre = square.cell(c).centroid();
      if (centre[0] < 0 || centre[1] > 0) {
        data.addPolygon(
            Arrays.stream(square.incident(2, c, 0))
                .map(v -> kept.computeIfAbsent(v, old -> data.addVertex(square.vertex(old))))
                .toArray());
      }
    }
    return Mesh.of(data);
  }

  /** Turns a mesh of the cube about the z axis, then in 3D about the x axis. */
  static Mesh turned(Mesh mesh) {
    return mapped(
        mesh,
        p -> {
          double x = 0.8 * p[0] - 0.6 * p[1];
          double y = 0.6 * p[0] + 0.8 * p[1];
          return p.length == 2
              ? new double[] {x, y}
              : new double[] {x, 0.96 * y - 0.28 * p[2], 0.28 * y + 0.96 * p[2]};
        });
  }

  /** Returns a formula that vanishes on the boundary of the turned cube, with a slope there. */
  static String bubble(int dimension) {
    String y = dimension == 2 ? "y" : "(0.96*y+0.28*z)";
    return "(1-(0.8*x+0.6*"
        + y
        + ")^2)*(1-(0.8*"
        + y
        + "-0.6*x)^2)*exp(x)"
        + (dimension == 2 ? "" : "*(1-(0.96*z-0.28*y)^2)");
  }

  /** Returns a polynomial in which every monomial up to a degree occurs. */
  static String polynomial(int dimension, int degree) {
    String z = dimension == 3 ? "z" : "0";
    return "(0.3+0.5*x-0.4*y+0.2*"
        + z
        + ")^"
        + degree
        + "+(0.2*x+0.6*y-0.5*"
        + z
        + "-0.1)^"
        + degree;
  }

  /** Starts a problem whose A varies and jumps inside cells. */
  static Problem.Builder rough(int dimension) {
    return Problem.builder(dimension).diffusion(site -> roughMatrix(dimension, site));
  }

  private static double[][] roughMatrix(int dimension, Site p) {
    double[][] a = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      Arrays.fill(a[i], Math.sin(7 * p.x() + 3 * p.y()) > 0 ? 0.5 : -0.4);
      a[i][i] = 3 + 0.5 * Math.cos(p.x() + i * p.y() - p.z());
    }
    return a;
  }

  /** Returns Δu = −1, u = 0. */
  static Problem torsion(int dimension) {
    return laplace(dimension).source(p -> -1).boundary(0).build();
  }

  /** Starts a problem with A = I. */
  static Problem.Builder laplace(int dimension) {
    double[][] identity =
        dimension == 2
            ? new double[][] {{1, 0}, {0, 1}}
            : new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    return Problem.builder(dimension).diffusion(p -> identity);
  }

  /** Returns the paper's example 1. */
  static Problem example1(int dimension) {
    return separable(dimension, "(t*exp(1-abs(t))-t)");
  }

  /** Returns the paper's example 2. */
  static Problem example2(int dimension) {
    return separable(dimension, "sin(pi*t)");
  }

  private static Problem separable(int d, String factor) {
    Problem.Builder problem =
        Problem.builder(d)
            .diffusion(
                site -> {
                  double[] x = site.point();
                  double[][] a = new double[d][d];
                  for (int i = 0; i < d * d; i++) {
                    a[i / d][i % d] =
                        i / d == i % d ? d : (x[i / d] >= 0) == (x[i % d] >= 0) ? 1 : -1;
                  }
                  return a;
                });
    return withSolution(
        problem,
        Stream.of("x", "y", "z")
            .limit(d)
            .map(x -> factor.replace("t", x))
            .collect(Collectors.joining("*")));
  }

  /** Reads a problem of the folder examples. */
  static Problem file(String name) {
    return ProblemFile.read(Path.of(System.getProperty("vem.root"), "examples", name + ".toml"))
        .problem();
  }

  /** Reads a problem from the lines of a file. */
  static Problem parse(String... lines) {
    try {
      Path file = Files.createTempFile("problem", ".toml");
      try {
        return ProblemFile.read(Files.writeString(file, String.join("\n", lines))).problem();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Problem withSolution(Problem.Builder problem, String formula) {
    return problem.exact(new CompiledFormula(formula)).build();
  }

  static Scheme order(int order) {
    return Scheme.builder().method(Method.PAPER).order(order).build();
  }

  static double h2(Solution solution) {
    return solution.errors().orElseThrow().h2();
  }

  /** Returns the order in h of the H² error between two solutions. */
  static double rate(Solution coarse, Solution fine) {
    return fine.mesh().dimension()
        * Math.log(h2(coarse) / h2(fine))
        / Math.log((double) fine.mesh().cellCount() / coarse.mesh().cellCount());
  }
}
