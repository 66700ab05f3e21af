package org.c1vem.tck;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.c1vem.api.ComputationException;
import org.c1vem.api.Plugin;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.core.Verification;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;

/** What the kits share. */
final class Kits {
  private Kits() {}

  /** Returns the dimensions with something to check, and fails if there is none. */
  static List<Integer> dimensions(Plugin plugin, IntPredicate wanted) {
    List<Integer> dimensions = IntStream.of(2, 3).filter(wanted).boxed().toList();
    if (dimensions.isEmpty()) {
      throw new AssertionError(
          "'"
              + plugin.name()
              + "': nothing is left to check; see its supports() and the kit's hooks");
    }
    return dimensions;
  }

  static Arbitrary<Polytope> cells(
      List<Integer> dimensions, IntFunction<Arbitrary<Polytope>> cells) {
    return Arbitraries.oneOf(dimensions.stream().map(cells::apply).toList());
  }

  static void require(Plugin plugin, Verification.Result result) {
    if (!result.passed()) {
      throw new AssertionError("'" + plugin.name() + "': " + result);
    }
  }

  /** Runs a check at each dimension and order. */
  static void atOrders(
      Plugin plugin, IntFunction<List<Integer>> orders, BiConsumer<Integer, Integer> check) {
    for (int dimension : dimensions(plugin, d -> !orders.apply(d).isEmpty())) {
      for (int order : orders.apply(dimension)) {
        try {
          check.accept(dimension, order);
        } catch (ComputationException e) {
          String text = "'%s': %s; in %sD, at order %s";
          throw new AssertionError(
              text.formatted(plugin.name(), e.getMessage(), dimension, order), e);
        }
      }
    }
  }

  /** Runs a check at each order, on each mesh. */
  static void onMeshes(
      Plugin plugin,
      IntFunction<List<Integer>> orders,
      IntFunction<List<Mesh>> meshes,
      BiConsumer<Integer, Mesh> check) {

    atOrders(
        plugin,
        orders,
        (dimension, order) -> {
          List<Mesh> all = meshes.apply(dimension);
          if (all.isEmpty()) {
            throw new AssertionError("meshes(" + dimension + ") is empty");
          }
          all.forEach(mesh -> check.accept(order, mesh));
        });
  }

  /** Returns a small grid, a Voronoi mesh and a mesh of non-convex cells, of (−1, 1)^d. */
  static List<Mesh> meshes(int dimension) {
    Domain cube = Domain.cube(dimension);
    return List.of(
        Meshes.grid(cube, dimension == 2 ? 4 : 2),
        Meshes.voronoi(cube, dimension == 2 ? 12 : 4, 1),
        Meshes.generate("nonconvex:2", cube, 1));
  }
}
