package org.c1vem.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Method;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Meshes;

/** The cost of the error bar beside the rest of one cold run, for {@code benchmarks/compare}. */
public final class ErrorBarComparison {
  private ErrorBarComparison() {}

  /** Takes a problem file, a mesh generator and a method. */
  public static void main(String[] args) {
    Problem problem = Problems.read(Path.of(args[0]));
    long[] barStart = new long[1];
    Solution u =
        Scheme.builder()
            .method(Method.valueOf(args[2].toUpperCase(Locale.ROOT)))
            .progress(
                step ->
                    barStart[0] =
                        step.contains("error bar") ? System.currentTimeMillis() : barStart[0])
            .build()
            .solve(problem, Meshes.generate(args[1], problem.domain(), 1));
    long end = System.currentTimeMillis();
    System.out.printf(
        Locale.ROOT,
        "{\"unknowns\": %d, \"rest\": %.3f, \"bar\": %.3f}%n",
        u.unknowns(),
        (double) (barStart[0] - ManagementFactory.getRuntimeMXBean().getStartTime()) / 1000,
        (double) (end - barStart[0]) / 1000);
  }
}
