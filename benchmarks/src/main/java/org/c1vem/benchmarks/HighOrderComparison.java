package org.c1vem.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.c1vem.mesh.Meshes;

/** One row of the assembly figures above order 2 in {@code benchmarks/compare}. */
public final class HighOrderComparison {
  private static final long WARMING_NANOS = 8_000_000_000L;
  private static final int ROUNDS = 5;

  private HighOrderComparison() {}

  /** Takes the dimension, the mesh, the order, and perhaps a file to write the mesh to. */
  public static void main(String[] args) {
    Problem problem = Problems.example2(Integer.parseInt(args[0]));
    Mesh mesh = Meshes.generate(args[1], problem.domain(), 1);
    if (args.length > 3) {
      MeshFiles.write(mesh, Path.of(args[3]));
    }
    int order = Integer.parseInt(args[2]);
    Scheme one = Scheme.builder().order(order).threads(1).build();
    Scheme two = Scheme.builder().order(order).threads(2).build();
    double cold = seconds(two, problem, mesh);
    // One thread leaves the other core to the compiler.
    long start = System.nanoTime();
    while (System.nanoTime() - start < WARMING_NANOS) {
      seconds(one, problem, mesh);
    }
    double[] onOne = new double[ROUNDS];
    double[] onTwo = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      onOne[round] = seconds(one, problem, mesh);
      onTwo[round] = seconds(two, problem, mesh);
    }
    Arrays.sort(onOne);
    Arrays.sort(onTwo);
    boolean same =
        Arrays.equals(
            one.discretize(problem, mesh).matrix().nz_values,
            two.discretize(problem, mesh).matrix().nz_values);
    System.out.println(
        "{\"cells\": "
            + mesh.cellCount()
            + ", \"cold\": "
            + cold
            + ", \"one_thread\": "
            + onOne[ROUNDS / 2]
            + ", \"two_threads\": "
            + onTwo[ROUNDS / 2]
            + ", \"same_bits\": "
            + same
            + "}");
  }

  private static double seconds(Scheme scheme, Problem problem, Mesh mesh) {
    long start = System.nanoTime();
    scheme.discretize(problem, mesh).matrix();
    return (double) (System.nanoTime() - start) * 1e-9;
  }
}
