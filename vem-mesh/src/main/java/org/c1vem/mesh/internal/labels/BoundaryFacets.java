package org.c1vem.mesh.internal.labels;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;

/** Finds boundary sides by where they lie, which no repair of the mesh changes. */
final class BoundaryFacets {
  private static final String[][] PLANE_NAMES = {{"left", "right"}, {"bottom", "top"}};
  private static final String[][] SPACE_NAMES = {
    {"left", "right"}, {"front", "back"}, {"bottom", "top"}
  };

  /**
   * Sides that leave a plane by more than this fraction of their extent are the extreme part of a
   * fine curve, which only touches the box. A circular arc does so once it turns by 0.23°.
   */
  private static final double CURVED = 5e-4;

  private final int dimension;
  private final double size;
  private final Facet[] facets;
  private final int[] sides;

  BoundaryFacets(Topology topology) {
    Boundary boundary = new Boundary(topology);
    dimension = topology.cells.dimension;
    size = topology.cells.size();
    facets = Facet.allOf(boundary);
    sides = new int[facets.length];
    Arrays.setAll(sides, i -> topology.cellSides.item(boundary.half(i)));
  }

  /** Returns for each label the boundary sides that lie in the sides listed with it. */
  Map<String, int[]> covered(MeshData data) {
    Map<String, List<int[]>> listed = data.sides();
    Map<String, int[]> covered = new LinkedHashMap<>();
    if (listed.isEmpty()) {
      return covered;
    }
    BoxTree tree = new BoxTree(3, Arrays.stream(facets).map(Facet::box));
    listed.forEach(
        (label, loops) ->
            covered.put(
                label,
                sidesOf(
                    loops.stream().flatMapToInt(loop -> within(facet(data, label, loop), tree)))));
    return covered;
  }

  /** Returns the sides in each plane of the bounding box that has some. */
  Map<String, int[]> onBox() {
    double[] box = boxOf(IntStream.range(0, facets.length).toArray());
    Map<String, int[]> named = new LinkedHashMap<>();
    for (int axis = 0; axis < dimension; axis++) {
      for (int end = 0; end < 2; end++) {
        int[] inPlane = inPlane(axis, box[3 * end + axis]);
        if (inPlane.length > 0 && isFlat(boxOf(inPlane), axis)) {
          named.put(
              (dimension == 2 ? PLANE_NAMES : SPACE_NAMES)[axis][end],
              sidesOf(Arrays.stream(inPlane)));
        }
      }
    }
    return named;
  }

  private int[] inPlane(int axis, double coordinate) {
    return IntStream.range(0, facets.length)
        .filter(i -> Math.abs(facets[i].normal[axis]) > 0.99)
        .filter(
            i ->
                Arrays.stream(facets[i].points)
                    .allMatch(x -> Math.abs(x[axis] - coordinate) <= boxTolerance(i)))
        .toArray();
  }

  /** In a graded mesh, round-off may be large beside the smallest sides. */
  private double boxTolerance(int facet) {
    return Math.max(1e-7 * size, tolerance(facets[facet]));
  }

  private static boolean isFlat(double[] box, int axis) {
    double extent = Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
    return box[3 + axis] - box[axis] <= CURVED * extent;
  }

  private double[] boxOf(int[] chosen) {
    return BoxTree.boxOf(
        Arrays.stream(chosen)
            .boxed()
            .flatMap(i -> Arrays.stream(facets[i].points))
            .toArray(double[][]::new));
  }

  private int[] sidesOf(IntStream chosen) {
    return chosen.map(i -> sides[i]).sorted().distinct().toArray();
  }

  private IntStream within(Facet listed, BoxTree tree) {
    return Arrays.stream(tree.find(listed.box(), tolerance(listed)))
        .filter(i -> isWithin(facets[i], listed));
  }

  private boolean isWithin(Facet side, Facet listed) {
    double tolerance = Math.min(tolerance(side), tolerance(listed));
    for (double[] point : side.points) {
      if (!listed.holds(point, tolerance, tolerance + listed.warp)) {
        return false;
      }
    }
    // A face in the notch of a non-convex one can have all its vertices on it.
    return listed.points.length <= 3 || listed.surrounds(side.innerPoint());
  }

  private double tolerance(Facet facet) {
    return Math.min(Tolerances.FILE * size, Tolerances.LOCAL * facet.width());
  }

  private Facet facet(MeshData data, String label, int[] loop) {
    List<double[]> vertices = data.vertices();
    if ((dimension == 2 ? loop.length != 2 : loop.length < 3)
        || Arrays.stream(loop).anyMatch(v -> v < 0 || v >= vertices.size())) {
      throw new InvalidInputException(
          String.format(
              "%s: the side %s with the label '%s' must list %s of the vertices 0 to %s",
              data.source(),
              Arrays.toString(loop),
              label,
              dimension == 2 ? "2" : "at least 3",
              vertices.size() - 1));
    }
    return new Facet(
        loop, Loops.points(loop, v -> Arrays.copyOf(Arrays.copyOf(vertices.get(v), dimension), 3)));
  }
}
