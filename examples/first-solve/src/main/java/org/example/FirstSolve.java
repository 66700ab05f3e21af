package org.example;

import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.experiments.Formula;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;

/** Two solves from Java. Run with {@code mvn -q compile exec:java}. */
public final class FirstSolve {
  private FirstSolve() {}

  /** Solves the paper's example 1, then a problem of its own. */
  public static void main(String[] args) {
    Problem problem = Problems.example1(2);
    Mesh mesh = Meshes.grid(problem.domain(), 8);
    Solution u = Scheme.builder().build().solve(problem, mesh);
    System.out.println(u.errors().orElseThrow());

    ownProblem();
  }

  private static void ownProblem() {
    Problem problem =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{p.x() < 0 ? 1 : 5, 0.5}, {0.5, 1}})
            .source(p -> -1)
            .boundary(Formula.parse("x*y"))
            .build();
    Scheme scheme = Scheme.builder().order(3).build();
    Solution u = scheme.solve(problem, Meshes.voronoi(problem.domain(), 500, 1));
    u.warnings().forEach(System.err::println);
    System.out.println(u.at(0.5, 0).value() + " ± " + u.errorAt(0.5, 0).orElseThrow());
  }
}
