package org.c1vem.mesh.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Finds sides by where they lie, which no repair of the mesh changes. */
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

  /** Sides that fill this share of a listed one fill it all, but for round-off and warp. */
  private static final double WHOLE = 0.99;

  private final Topology topology;
  private final int dimension;
  private final double size;
  private final Facet[] facets;
  private final int[] sides;

  BoundaryFacets(Topology topology) {
    this.topology = topology;
    Boundary boundary = new Boundary(topology);
    dimension = topology.cells.dimension;
    size = topology.cells.size();
    facets = Facet.allOf(boundary);
    sides = new int[facets.length];
    Arrays.setAll(sides, i -> topology.cellSides.item(boundary.half(i)));
  }

  /** Returns for each listed side the mesh's sides that lie in it, inside the mesh too. */
  int[][] covered(List<Facet> listed) {
    int[][] covered = new int[listed.size()][];
    if (listed.isEmpty()) {
      return covered;
    }
    BoxTree tree = new BoxTree(3, Arrays.stream(facets).map(Facet::box));
    Arrays.setAll(covered, i -> sidesOf(within(listed.get(i), tree)));
    int[] open =
        IntStream.range(0, covered.length).filter(i -> !fill(covered[i], listed.get(i))).toArray();
    if (open.length == 0) {
      return covered;
    }
    BoxTree sought = new BoxTree(3, Arrays.stream(open).mapToObj(i -> listed.get(i).box()));
    for (int side = 0; side < topology.sideCount(); side++) {
      if (isInterior(side)) {
        Facet facet = facet(side);
        for (int k : sought.find(BoxTree.boxOf(facet.points[0]), tolerance(facet))) {
          if (isWithin(facet, listed.get(open[k]))) {
            covered[open[k]] = Loops.append(covered[open[k]], side);
          }
        }
      }
    }
    return covered;
  }

  /**
   * Returns what some sides of a coarser mesh, in increasing order, have become, given as loops.
   */
  IntFunction<int[]> children(int[] parents, IntFunction<List<Facet>> parts) {
    List<Facet> listed = new ArrayList<>();
    int[] starts = new int[parents.length + 1];
    for (int i = 0; i < parents.length; i++) {
      listed.addAll(parts.apply(parents[i]));
      starts[i + 1] = listed.size();
    }
    int[][] covered = covered(listed);
    return parent -> {
      int i = Arrays.binarySearch(parents, parent);
      return Arrays.stream(covered, starts[i], starts[i + 1])
          .flatMapToInt(Arrays::stream)
          .toArray();
    };
  }

  /** Returns whether some sides in a listed one leave none of it out. */
  boolean fill(int[] some, Facet listed) {
    return Arrays.stream(some).mapToDouble(side -> facet(side).measure).sum()
        >= WHOLE * listed.measure;
  }

  boolean isInterior(int side) {
    return topology.table(dimension - 1, dimension).length(side) > 1;
  }

  private Facet facet(int side) {
    return new Facet(topology.cells, topology.incident(dimension - 1, side, 0));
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

  /** Of a crack's two faces the nearer is meant, and of a slit's the one that turns as listed. */
  private IntStream within(Facet listed, BoxTree tree) {
    int[] near =
        Arrays.stream(tree.find(listed.box(), tolerance(listed)))
            .filter(i -> isWithin(facets[i], listed))
            .toArray();
    IntPredicate isAlike = i -> Vectors.dot(facets[i].normal, listed.normal) > 0;
    boolean reversed =
        distance(Arrays.stream(near).filter(isAlike.negate()), listed)
            < distance(Arrays.stream(near).filter(isAlike), listed)
                - listed.roundOff()
                - 2 * listed.warp;
    return Arrays.stream(near).filter(reversed ? isAlike.negate() : isAlike);
  }

  private double distance(IntStream chosen, Facet listed) {
    return chosen
        .mapToDouble(i -> Math.abs(listed.height(Loops.mean(facets[i].points))))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isWithin(Facet side, Facet listed) {
    double tolerance = Math.min(tolerance(side), tolerance(listed)) + listed.roundOff();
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

  /** Returns a side that the data list, with a remark that names it in a refusal. */
  Facet listed(MeshData data, String remark, int[] loop) {
    List<double[]> vertices = data.vertices();
    if ((dimension == 2 ? loop.length != 2 : loop.length < 3)
        || Arrays.stream(loop).anyMatch(v -> v < 0 || v >= vertices.size())) {
      throw new InvalidInputException(
          String.format(
              "%s: the side %s %s must list %s of the vertices 0 to %s",
              data.source(),
              Arrays.toString(loop),
              remark,
              dimension == 2 ? "2" : "at least 3",
              vertices.size() - 1));
    }
    return new Facet(
        loop, Loops.points(loop, v -> Arrays.copyOf(Arrays.copyOf(vertices.get(v), dimension), 3)));
  }
}
