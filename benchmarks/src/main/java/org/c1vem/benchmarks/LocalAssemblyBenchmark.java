package org.c1vem.benchmarks;

import java.util.concurrent.TimeUnit;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.Plugins;
import org.c1vem.core.internal.assembly.LocalMatrix;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.wiring.Choice;
import org.c1vem.core.internal.wiring.Choices;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Options;
import org.c1vem.core.internal.wiring.Wiring;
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
  public String form;

  @Param("default")
  public String element;

  @Param("default")
  public String stabilization;

  @Param("default")
  public String quadrature;

  private Cells cells;
  private Configuration config;
  private LocalMatrix local;

  @Setup
  public void choose() {
    Choices any = Choices.DEFAULTS;
    Choices plugins =
        new Choices(
            named(any.form(), form),
            named(any.element(), element),
            named(any.stabilization(), stabilization),
            named(any.quadrature(), quadrature),
            any.interpolation(),
            any.solver());
    cells = Cells.of(dimension, shape);
    var setup =
        new Wiring(Options.of(plugins, order, Plugins.installed().classLoader()), Defaults.PAPER)
            .pose(Problems.example2(dimension), cells.mesh());
    config = setup.config();
    local = new LocalMatrix(config, setup.form());
  }

  private static <T extends Plugin> Choice<T> named(Choice<T> choice, String name) {
    return name.equals("default") ? choice : choice.named(name);
  }

  /** The projectors. In 3D a face's maps serve two cells, as they do in a mesh. */
  @Benchmark
  public LocalSpace space() {
    return config.element().space(cells.fresh(), order);
  }

  /** The scheme's rule. */
  @Benchmark
  public QuadratureRule rule() {
    return config.quadrature().rule(cells.fresh(), config.quadratureDegree());
  }

  /** All that the assembly does on a cell: space, stabilisation, rule, coefficients and matrix. */
  @Benchmark
  public double[] matrix() {
    Polytope cell = cells.fresh();
    return local.on(
        cell, new CellOperators(config.element().space(cell, order), config.stabilization()));
  }
}
