package org.c1vem.benchmarks;

import java.util.concurrent.TimeUnit;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.ejml.data.DMatrixSparseCSC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** From a mesh to the constrained matrix: numbering, constraints, pattern and values. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@SuppressWarnings("NullAway.Init")
public class GlobalAssemblyBenchmark {
  /** The dimension, the mesh and the order. */
  @Param({
    "2/grid:256/2",
    "2/delaunay:100000/2",
    "2/voronoi:5000/4",
    "3/voronoi:2000/2",
    "3/voronoi:200/3"
  })
  public String input;

  @Param({"1", "2"})
  public int threads;

  private Scheme scheme;
  private Problem problem;
  private Mesh mesh;

  @Setup
  public void generate() {
    String[] fields = input.split("/", -1);
    problem = Problems.example2(Integer.parseInt(fields[0]));
    mesh = Meshes.generate(fields[1], problem.domain(), 1);
    scheme = Scheme.builder().order(Integer.parseInt(fields[2])).threads(threads).build();
  }

  @Benchmark
  public DMatrixSparseCSC assemble() {
    return scheme.discretize(problem, mesh).matrix();
  }
}
