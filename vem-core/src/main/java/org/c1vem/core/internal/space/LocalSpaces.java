package org.c1vem.core.internal.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Supplies each cell's operators. Exact translates of a common cell share one set, and costly ones
 * are kept for the next pass while memory lasts.
 */
public final class LocalSpaces {
  /** A shape that 1% of the cells have occurs twice among so many, with probability 0.96. */
  private static final int SAMPLED_CELLS = 512;

  private final Mesh mesh;
  private final Configuration config;
  private final Map<Shape, CellOperators> shared = new HashMap<>();
  private final @Nullable AtomicReferenceArray<CellOperators> kept;

  /** The bytes left for the cache. A free choice, which leaves most of the heap to the solver. */
  private final AtomicLong budget =
      new AtomicLong(Math.min(2_000_000_000L, Runtime.getRuntime().maxMemory() / 5));

  /** A cell's vertices relative to its first, then in 3D its faces. */
  private record Shape(double[] numbers) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Shape shape && Arrays.equals(numbers, shape.numbers);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(numbers);
    }
  }

  public LocalSpaces(Mesh mesh, Configuration config, boolean reusedOften) {
    this.mesh = mesh;
    this.config = config;
    kept = reusedOften || config.order() > 2 ? new AtomicReferenceArray<>(mesh.cellCount()) : null;
    // Representatives come from a fixed sample, so that no result depends on the threads' timing.
    Map<Shape, Integer> seen = new HashMap<>();
    Map<Integer, Shape> repeated = new TreeMap<>();
    for (int c : Spread.of(mesh.cellCount(), SAMPLED_CELLS).toArray()) {
      Shape shape = shape(c, mesh.cell(c));
      Integer first = shape == null ? null : seen.putIfAbsent(shape, c);
      if (shape != null && first != null) {
        repeated.put(first, shape);
      }
    }
    int[] cells = Loops.of(List.copyOf(repeated.keySet()));
    CellOperators[] built = new CellOperators[cells.length];
    Parallel.setAll(
        built, config.threads(), i -> build(cells[i], mesh.cell(cells[i])).remembering());
    for (int i = 0; i < built.length; i++) {
      shared.put(repeated.get(cells[i]), built[i]);
    }
  }

  /** Returns the operators of a cell, or those of a translate of it. */
  public CellOperators of(int index, Polytope cell) {
    CellOperators operators = kept == null ? null : kept.get(index);
    if (operators == null && !shared.isEmpty()) {
      operators = shared.get(shape(index, cell));
    }
    if (operators == null) {
      operators = build(index, cell);
      if (kept != null && budget.addAndGet(-bytes(operators)) > 0) {
        kept.set(index, operators);
      }
    }
    return operators;
  }

  /** A rough count, for the cache: ten operators, S, and the geometry of each edge and face. */
  private static long bytes(CellOperators operators) {
    long polynomials = operators.space().basis().size();
    long entities =
        operators.space().cell().count(1) * (operators.space().cell().dimension() == 3 ? 4L : 1L);
    return 8 * (10 * polynomials * operators.size() + operators.remainders().entries())
        + 3000 * entities;
  }

  private CellOperators build(int index, Polytope cell) {
    try {
      return new CellOperators(PluginContracts.space(config, cell), config.stabilization());
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place(mesh, config, index, cell) + e.getMessage(), e);
    } catch (ComputationException e) {
      throw new ComputationException(place(mesh, config, index, cell) + e.getMessage(), e);
    }
  }

  /** Returns the start of a message about the plugins on a cell. */
  public static String place(Mesh mesh, Configuration config, int index, Polytope cell) {
    String plugins =
        "element '%s', stabilization '%s'"
            .formatted(config.element().name(), config.stabilization().name());
    return Messages.format(
        "%s, cell %s near %s, %s: ", mesh.name(), index, cell.centroid(), plugins);
  }

  /** Returns nothing if a difference rounds: two cells could then disagree on a shared frame. */
  private @Nullable Shape shape(int index, Polytope cell) {
    int d = cell.dimension();
    double[] origin = cell.vertex(0);
    double[] numbers = new double[d * cell.count(0)];
    for (int v = 0; v < cell.count(0); v++) {
      double[] vertex = cell.vertex(v);
      for (int i = 0; i < d; i++) {
        double offset = vertex[i] - origin[i];
        if (offset + origin[i] != vertex[i] || vertex[i] - offset != origin[i]) {
          return null;
        }
        numbers[v * d + i] = offset + 0.0;
      }
    }
    if (d == 2) {
      return new Shape(numbers);
    }
    int[] vertices = mesh.incident(3, index, 0);
    int[][] faces = mesh.faces(index);
    int next = numbers.length;
    numbers =
        Arrays.copyOf(numbers, next + Arrays.stream(faces).mapToInt(face -> face.length + 1).sum());
    for (int[] face : faces) {
      numbers[next++] = -1;
      for (int vertex : face) {
        numbers[next++] = Loops.indexOf(vertices, vertex);
      }
    }
    return new Shape(numbers);
  }
}
