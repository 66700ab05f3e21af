package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * A convex domain, with its corners and walls. Generators work in local coordinates, about the
 * middle of its bounding box, so that a domain far from the origin loses no digits.
 */
final class ConvexDomain {
  /** Points this close to a wall, as a fraction of the domain's size, lie in it. */
  private static final double COPLANAR = 1e-8;

  final int dimension;
  final double[] lower;
  final double[] upper;
  final double[] middle;
  final double size;

  /** The distance below which positions differ by round-off alone. */
  final double roundOff;

  /** The domain as a mesh of one cell, in the caller's coordinates. */
  final MutableMesh outline;

  /** In local coordinates, wall w is normals[w] · x = offsets[w]. Normals have three entries. */
  final double[][] normals;

  final double[] offsets;
  final double[][] corners;

  ConvexDomain(double[][] points) {
    this(points, 0, 1);
  }

  /** For the image of a domain, stretched along some axes by up to the given factor. */
  ConvexDomain(double[][] points, double inheritedRoundOff, double stretch) {
    dimension = points[0].length;
    double[] box = BoxTree.boxOf(points);
    lower = Arrays.copyOf(box, dimension);
    upper = Arrays.copyOfRange(box, dimension, 2 * dimension);
    middle = Loops.mean(lower, upper);
    size = Vectors.distance(lower, upper);
    roundOff =
        Math.max(inheritedRoundOff, 32 * Math.ulp(size) + 4 * Loops.resolution(lower, upper));
    if (size > 1e50 || (size < 1e-50 && !Arrays.equals(lower, upper))) {
      throw new InvalidInputException(this + " must have a size between 1e-50 and 1e50");
    }
    // Stretching adds to the size, but must not flatten the domain or any of its corners.
    double coplanar = COPLANAR / stretch;
    outline = hull(points, coplanar);
    corners = outline.vertices.stream().map(this::toLocal).toArray(double[][]::new);
    int[][] walls = walls();
    normals = new double[walls.length][];
    offsets = new double[walls.length];
    for (int w = 0; w < walls.length; w++) {
      double[][] wall = Loops.points(walls[w], v -> corners[v]);
      normals[w] = Arrays.copyOf(Loops.unitNormal(wall), 3);
      offsets[w] = Vectors.dot(Loops.mean(wall), normals[w]);
    }
    if (!(width() > 10 * (coplanar * size + roundOff))) {
      throw flat();
    }
  }

  private MutableMesh hull(double[][] points, double coplanar) {
    double[][] local = Arrays.stream(points).map(this::toLocal).toArray(double[][]::new);
    // Points that are just about as far from a wall as the tolerance can confuse the wrapping.
    for (double factor : new double[] {1, 10, 0.1, 100, 0.001}) {
      int[][] loops = ConvexHull.of(local, factor * coplanar * size + roundOff);
      if (loops.length > 0) {
        MutableMesh hull = new MutableMesh(dimension);
        Map<Integer, Integer> numbers = new HashMap<>();
        hull.addCell(
            Loops.map(loops, v -> numbers.computeIfAbsent(v, u -> hull.addVertex(points[u]))));
        return hull;
      }
    }
    throw flat();
  }

  private InvalidInputException flat() {
    return new InvalidInputException(
        this
            + " is flat: its points lie "
            + (dimension == 2 ? "on a line" : "in a plane")
            + ", or too nearly so to be meshed");
  }

  /** Returns the corners of each side or face. */
  int[][] walls() {
    int[][] cell = outline.cells.get(0);
    return dimension == 3 ? cell : Loops.edges(cell[0]).toArray(int[][]::new);
  }

  /** Returns the least extent of the domain at right angles to a wall. */
  double width() {
    double width = size;
    for (int w = 0; w < normals.length; w++) {
      double extent = 0;
      for (double[] corner : corners) {
        extent = Math.max(extent, offsets[w] - Vectors.dot(corner, normals[w]));
      }
      width = Math.min(width, extent);
    }
    return width;
  }

  double measure() {
    return outline.polytope(outline.cells.get(0)).measure();
  }

  /** Returns how far a local point is inside a wall. */
  double depth(int wall, double x, double y, double z) {
    double[] normal = normals[wall];
    return offsets[wall] - normal[0] * x - normal[1] * y - normal[2] * z;
  }

  /** Returns how far a local point is inside the domain. */
  double depth(double x, double y, double z) {
    double depth = Double.POSITIVE_INFINITY;
    for (int w = 0; w < normals.length; w++) {
      depth = Math.min(depth, depth(w, x, y, z));
    }
    return depth;
  }

  boolean contains(double x, double y, double z) {
    return depth(x, y, z) > 0;
  }

  double depth(double[] local) {
    return depth(local[0], local[1], dimension == 3 ? local[2] : 0);
  }

  double[] toLocal(double[] point) {
    return Vectors.minus(point, middle);
  }

  /** Moves a mesh back to the caller's coordinates, hitting the bounding box exactly. */
  MutableMesh toGlobal(MutableMesh mesh) {
    for (double[] point : mesh.vertices) {
      for (int i = 0; i < dimension; i++) {
        double x = point[i] + middle[i];
        point[i] = x <= lower[i] + roundOff ? lower[i] : x >= upper[i] - roundOff ? upper[i] : x;
      }
    }
    return mesh;
  }

  /** Returns local points drawn uniformly from the domain, as x, y, z in turn. */
  double[] sample(int count, Random random) {
    List<double[][]> simplices = new ArrayList<>();
    double[] centre = Loops.mean(corners);
    for (int[] wall : walls()) {
      for (int i = dimension - 1; i < wall.length; i++) {
        int[] facet = dimension == 2 ? wall : new int[] {wall[0], wall[i - 1], wall[i]};
        simplices.add(Loops.points(facet, v -> Vectors.minus(corners[v], centre)));
      }
    }
    double[] cumulative = new double[simplices.size()];
    double total = 0;
    for (int s = 0; s < cumulative.length; s++) {
      total += Vectors.determinant(simplices.get(s));
      cumulative[s] = total;
    }
    double[] points = new double[3 * count];
    double[] cuts = new double[dimension];
    for (int p = 0; p < count; p++) {
      int found = Arrays.binarySearch(cumulative, total * random.nextDouble());
      double[][] simplex = simplices.get(found < 0 ? -found - 1 : found);
      // The gaps between sorted uniform numbers are uniform barycentric coordinates.
      Arrays.setAll(cuts, i -> random.nextDouble());
      Arrays.sort(cuts);
      double[] point = centre.clone();
      for (int i = 0; i < dimension; i++) {
        Vectors.addScaled(point, cuts[i] - (i == 0 ? 0 : cuts[i - 1]), simplex[i]);
      }
      System.arraycopy(point, 0, points, 3 * p, dimension);
    }
    return points;
  }

  @Override
  public String toString() {
    return "the domain between " + Messages.point(lower) + " and " + Messages.point(upper);
  }
}
