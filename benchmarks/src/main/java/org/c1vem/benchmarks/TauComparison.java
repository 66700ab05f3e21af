package org.c1vem.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Method;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.forms.internal.GalerkinForm;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;

/** The measurement that chooses τ in the form galerkin: values against the error in H². */
public final class TauComparison {
  /** The torsion function at the centre of the regular 12-gon, from cubic H¹ elements. */
  private static final double CENTRE = 0.2381011;

  private TauComparison() {}

  /** Prints a line for each order and τ. */
  public static void main(String[] args) {
    double[][] corners = new double[12][];
    Arrays.setAll(
        corners, i -> new double[] {Math.cos(Math.PI * i / 6), Math.sin(Math.PI * i / 6)});
    Mesh polygon = Meshes.voronoi(Domain.hull(corners), 200, 1);
    Problem torsion =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{1, 0}, {0, 1}})
            .source(p -> -1)
            .boundary(0)
            .build();
    for (int order = 2; order <= 6; order++) {
      Scheme paper = Scheme.builder().order(order).method(Method.PAPER).build();
      for (double tau :
          order == 2 ? new double[] {0.5, 1, 2, 4} : new double[] {0.01, 0.02, 0.05, 0.1, 0.3}) {
        Scheme robust =
            paper.toBuilder().method(Method.ROBUST).form(new GalerkinForm(m -> tau)).build();
        double worst = 0;
        for (Problem problem :
            List.of(Problems.example1(2), Problems.example2(2), Problems.example3())) {
          for (String spec : List.of("grid:8", "voronoi:100", "triangles:12")) {
            Mesh mesh = Meshes.generate(spec, problem.domain(), 1);
            worst = Math.max(worst, error(robust, problem, mesh) / error(paper, problem, mesh));
          }
        }
        double miss = robust.solve(torsion, polygon).at(0, 0).value() / CENTRE - 1;
        System.out.printf(
            Locale.ROOT,
            "order %d, tau %4.2f: value off by %+.2f%%, H2 error up to %.3f of the paper's%n",
            order,
            tau,
            100 * miss,
            worst);
      }
    }
  }

  private static double error(Scheme scheme, Problem problem, Mesh mesh) {
    return scheme.solve(problem, mesh).errors().orElseThrow().h2();
  }
}
