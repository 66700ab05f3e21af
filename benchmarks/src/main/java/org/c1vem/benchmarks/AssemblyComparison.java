package org.c1vem.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.machine.Parallel;

/**
 * Our side of the assembly figures in {@code benchmarks/compare}. The variants take turns in one
 * JVM, and each reports its median, so that a slow spell of the machine favours none.
 */
public final class AssemblyComparison {
  private static final int ROUNDS = 5;

  private AssemblyComparison() {}

  /** Takes a count of triangles, example 2 as a problem file, and a file to write the mesh to. */
  public static void main(String[] args) {
    int cells = Integer.parseInt(args[0]);
    Problem builtIn = Problems.example2(2);
    Problem fromFile = Problems.read(Path.of(args[1]));
    Mesh mesh = Meshes.generate("delaunay:" + cells, builtIn.domain(), 1);
    Mesh tenth = Meshes.generate("delaunay:" + cells / 10, builtIn.domain(), 1);
    MeshFiles.write(tenth, Path.of(args[2]));
    Scheme one = Scheme.builder().threads(1).build();
    Scheme two = Scheme.builder().threads(2).build();
    Map<String, Runnable> variants = new LinkedHashMap<>();
    variants.put("two_threads", () -> two.discretize(builtIn, mesh).matrix());
    variants.put("one_thread", () -> one.discretize(builtIn, mesh).matrix());
    // Two whole jobs at once share nothing, so they show what the machine's two cores can give.
    variants.put(
        "two_jobs", () -> Parallel.forEach(2, 2, job -> one.discretize(builtIn, mesh).matrix()));
    variants.put("problem_file", () -> two.discretize(fromFile, mesh).matrix());
    variants.put("tenth", () -> two.discretize(builtIn, tenth).matrix());
    Map<String, double[]> seconds = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (var variant : variants.entrySet()) {
        long start = System.nanoTime();
        variant.getValue().run();
        seconds.computeIfAbsent(variant.getKey(), name -> new double[ROUNDS])[round] =
            (double) (System.nanoTime() - start) * 1e-9;
      }
    }
    StringJoiner json = new StringJoiner(", ", "{", "}");
    json.add("\"cells\": " + mesh.cellCount()).add("\"tenth_cells\": " + tenth.cellCount());
    json.add(
        "\"same_bits\": "
            + Arrays.equals(
                one.discretize(builtIn, mesh).matrix().nz_values,
                two.discretize(builtIn, mesh).matrix().nz_values));
    json.add("\"cold\": " + seconds.values().iterator().next()[0]);
    seconds.forEach(
        (name, times) ->
            json.add("\"" + name + "\": " + Arrays.stream(times).sorted().toArray()[ROUNDS / 2]));
    System.out.println(json);
  }
}
