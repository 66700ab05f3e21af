package org.c1vem.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.Discretization;
import org.c1vem.core.Plugins;
import org.c1vem.support.internal.text.Messages;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The three phases of any solver plugin on the class path, on the system of example 2. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@SuppressWarnings("NullAway.Init")
public class SolverBenchmark {
  /** The dimension, a slash, and a generated mesh. */
  @Param({"2/grid:128", "2/voronoi:6000", "3/grid:16", "3/voronoi:500"})
  public String mesh;

  @Param("2")
  public int order;

  @Param("multifrontal")
  public String solver;

  private StoredSystem system;
  private SystemStructure structure;
  private LinearSolver plugin;
  private LinearSolver.Analysis analysis;
  private LinearSolver.Factorization factors;

  @Setup
  public void prepare() {
    String[] parts = mesh.split("/", 2);
    Discretization posed = StoredSystem.discretize(Integer.parseInt(parts[0]), parts[1], order);
    system = StoredSystem.of(posed);
    structure = posed.structure();
    List<LinearSolver> all = Plugins.installed().all(LinearSolver.class);
    List<String> names = all.stream().map(LinearSolver::name).toList();
    if (!names.contains(solver)) {
      throw new InvalidInputException(Messages.unknown("solver", solver, names));
    }
    plugin = all.get(names.indexOf(solver));
    analysis = plugin.analyze(structure);
    factors = analysis.factor(system.matrix());
  }

  @TearDown
  public void release() {
    factors.close();
    analysis.close();
  }

  @Benchmark
  public Object analyze() {
    try (LinearSolver.Analysis result = plugin.analyze(structure)) {
      return result;
    }
  }

  @Benchmark
  public Object factor() {
    try (LinearSolver.Factorization result = analysis.factor(system.matrix())) {
      return result;
    }
  }

  @Benchmark
  public double[] solve() {
    return factors.solve(system.rightHandSide());
  }
}
