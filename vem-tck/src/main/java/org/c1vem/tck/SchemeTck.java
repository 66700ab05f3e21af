package org.c1vem.tck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.c1vem.api.Plugin;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;
import org.c1vem.core.Verification;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;

/**
 * The properties and hooks that {@link ElementTck}, {@link StabilizationTck} and {@link
 * InterpolationTck} share. Extend one of those. Each random cell is checked at every order, and the
 * seeds are fixed.
 */
@PropertyDefaults(tries = 24, edgeCases = EdgeCasesMode.NONE)
public abstract class SchemeTck {
  private final Map<List<Integer>, Verification> prepared = new HashMap<>();

  SchemeTck() {}

  abstract Plugin plugin();

  abstract void install(Scheme.Builder scheme);

  /**
   * Returns the orders to check in a dimension; none leaves the dimension out. The default is those
   * that the plugin supports, from 2 to 6 in 2D and 2 to 4 in 3D.
   */
  protected List<Integer> orders(int dimension) {
    Plugin plugin = plugin();
    return IntStream.rangeClosed(2, dimension == 2 ? 6 : 4)
        .filter(order -> plugin.supports(dimension, order))
        .boxed()
        .toList();
  }

  /** Returns the cells for the local properties. The default is {@link Cells#any}. */
  protected Arbitrary<Polytope> cells(int dimension) {
    return Cells.any(dimension);
  }

  /**
   * Returns meshes of (−1, 1)^d for the patch test and coercivity. The default is a small grid, a
   * Voronoi mesh and a mesh of non-convex cells.
   */
  protected List<Mesh> meshes(int dimension) {

    return Kits.meshes(dimension);
  }

  /**
   * Returns a mesh with n cells along each axis, for the convergence rate. The default is a grid.
   */
  protected Mesh uniformMesh(int dimension, int n) {
    return Meshes.grid(Domain.cube(dimension), n);
  }

  /**
   * Returns the β at which the scheme is claimed to be coercive. The default is 1. The paper's
   * stabilisation needs more at high orders, and a failure says how much.
   */
  protected double beta(int dimension, int order) {
    return 1;
  }

  /** Chooses the plugins that go with the one under test. The default is the paper's scheme. */
  protected void configure(Scheme.Builder scheme) {}

  @Provide
  final Arbitrary<Polytope> randomCells() {
    return Kits.cells(dimensions(), this::cells);
  }

  @Property(seed = "9", tries = 6)
  final void operatorShapes(@ForAll("randomCells") Polytope cell) {
    check(Assumption.OPERATOR_SHAPES, cell);
  }

  @Property(seed = "10", tries = 3, shrinking = ShrinkingMode.OFF)
  final void threadSafety(@ForAll("randomCells") Polytope cell) {
    check(Assumption.THREAD_SAFETY, cell);
  }

  @Property(seed = "1")
  final void stabilizationKernel(@ForAll("randomCells") Polytope cell) {
    check(Assumption.STABILIZATION_KERNEL, cell);
  }

  @Property(seed = "2")
  final void symmetry(@ForAll("randomCells") Polytope cell) {
    check(Assumption.SYMMETRY, cell);
  }

  @Property(seed = "3", tries = 12)
  final void scaling(@ForAll("randomCells") Polytope cell) {
    check(Assumption.SCALING, cell);
  }

  @Property(seed = "4", tries = 12)
  final void invariance(@ForAll("randomCells") Polytope cell) {
    check(Assumption.INVARIANCE, cell);
  }

  @Example
  final void patchTest() {
    onMeshes(Verification::patchTest);
  }

  @Example
  final void discreteCoercivity() {
    onMeshes((checks, mesh) -> checks.coercivity(checkerboard(mesh.dimension()), mesh));
  }

  @Example
  final void convergenceRate() {
    Kits.atOrders(
        plugin(),
        this::orders,
        (d, order) ->
            Kits.require(plugin(), verification(d, order).convergenceRate(n -> uniformMesh(d, n))));
  }

  final void check(Assumption assumption, Polytope cell) {
    for (int order : orders(cell.dimension())) {
      Kits.require(plugin(), verification(cell.dimension(), order).onCell(assumption, cell));
    }
  }

  private void onMeshes(BiFunction<Verification, Mesh, Verification.Result> check) {
    Kits.onMeshes(
        plugin(),
        this::orders,
        this::meshes,
        (order, mesh) ->
            Kits.require(plugin(), check.apply(verification(mesh.dimension(), order), mesh)));
  }

  private List<Integer> dimensions() {
    return Kits.dimensions(plugin(), dimension -> !orders(dimension).isEmpty());
  }

  private Verification verification(int dimension, int order) {
    return prepared.computeIfAbsent(
        List.of(dimension, order),
        key -> {
          Scheme.Builder scheme = Scheme.builder();
          configure(scheme);
          install(scheme);
          return Verification.of(
              scheme.order(order).beta(beta(dimension, order)).build(), dimension);
        });
  }

  /** The coefficient of the paper's examples 1 and 2. */
  private static Problem checkerboard(int d) {
    return Problem.builder(d)
        .name("the checkerboard")
        .source(site -> 0)
        .boundary(0)
        .diffusion(
            site -> {
              double[] x = site.point();
              double[][] a = new double[d][d];
              for (int i = 0; i < d; i++) {
                for (int j = 0; j < d; j++) {
                  a[i][j] = i == j ? d : (x[i] >= 0) == (x[j] >= 0) ? 1 : -1;
                }
              }
              return a;
            })
        .build();
  }
}
