package org.c1vem.benchmarks;

import java.util.concurrent.TimeUnit;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.Plugins;
import org.c1vem.core.internal.CellOperators;
import org.c1vem.core.internal.LocalMatrix;
import org.c1vem.core.internal.Options;
import org.c1vem.core.internal.Parts;
import org.c1vem.experiments.Problems;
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

/** The work on one cell, for any plugins on the class path; "default" takes the paper's. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class LocalAssemblyBenchmark {
  @Param({"2", "3"})
  public int dimension;

  @Param({"2", "3", "4"})
  public int order;

  @Param({"simplex", "box", "voronoi", "nonconvex"})
  public String shape;

  @Param("default")
  public String element;

  @Param("default")
  public String stabilization;

  @Param("default")
  public String quadrature;

  private Cells cells;
  private Parts parts;
  private LocalMatrix local;

  @Setup
  public void choose() {
    Options options = new Options(Plugins.installed().classLoader());
    options.order = order;
    options.element = element.equals("default") ? options.element : options.element.named(element);
    options.stabilization =
        stabilization.equals("default")
            ? options.stabilization
            : options.stabilization.named(stabilization);
    options.quadrature =
        quadrature.equals("default") ? options.quadrature : options.quadrature.named(quadrature);
    parts = new Parts(options, dimension, false);
    cells = Cells.of(dimension, shape);
    local = new LocalMatrix(parts, Problems.example2(dimension));
  }

  /** The projectors. In 3D a face's maps serve two cells, as they do in a mesh. */
  @Benchmark
  public LocalSpace space() {
    return parts.element.space(cells.fresh(), order);
  }

  /** The scheme's rule. */
  @Benchmark
  public QuadratureRule rule() {
    return parts.quadrature.rule(cells.fresh(), parts.quadratureDegree);
  }

  /** All that the assembly does on a cell: space, stabilisation, rule, coefficients and matrix. */
  @Benchmark
  public double[] matrix() {
    Polytope cell = cells.fresh();
    return local.on(cell, new CellOperators(parts.element.space(cell, order), parts.stabilization));
  }
}
