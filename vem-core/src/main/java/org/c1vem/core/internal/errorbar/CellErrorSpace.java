package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.data.Simplex;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The finite elements on one cell's {@link SubTriangulation}. Those that it shares with other cells
 * come first, in the order of the {@link ErrorSpace}'s unknowns.
 */
final class CellErrorSpace {
  /** The functions of one set of points. */
  private record Block(int first, int count) {}

  /** The sets of a triangle's corners, as bits. */
  private static final int[] POINTS_FIRST = {1, 2, 4, 3, 5, 6, 7};

  private final Polytope cell;
  private final SubTriangulation triangulation;
  private final Simplex[] simplices;
  private final HierarchicalBasis basis;
  private final Map<Long, Block> blocks = new HashMap<>();
  private final @Nullable Block[] ofPoints;
  private final int[][] places;
  private final int shared;
  private int size;

  CellErrorSpace(ErrorSpace space, Mesh mesh, int index, Polytope cell) {
    int d = mesh.dimension();
    this.cell = cell;
    triangulation = new SubTriangulation(cell);
    ofPoints = new Block[triangulation.pointCount()];
    basis = HierarchicalBasis.of(d, space.degree(d, index));
    int[] vertices = mesh.incident(d, index, 0);
    for (int v = 0; v < vertices.length; v++) {
      number(new int[] {v}, 1, space.degree(0, vertices[v]));
    }
    List<Integer> local = basis.degree() > 1 ? IntStream.of(vertices).boxed().toList() : List.of();
    for (int edge : basis.degree() > 1 ? mesh.incident(d, index, 1) : new int[0]) {
      int[] ends = Arrays.stream(mesh.incident(1, edge, 0)).map(local::indexOf).toArray();
      number(ends, 3, space.degree(1, edge));
    }
    if (d == 3) {
      int[] faces = mesh.incident(3, index, 2);
      for (SubTriangulation.Side side : triangulation.sides()) {
        int[] triangle =
            SubTriangulation.without(
                triangulation.simplices().get(side.simplex()), side.opposite());
        for (int set : POINTS_FIRST) {
          if (Integer.bitCount(set) <= basis.degree()) {
            number(triangle, set, space.degree(2, faces[side.facet()]));
          }
        }
      }
    }
    shared = size;
    simplices = new Simplex[triangulation.simplices().size()];
    places = new int[simplices.length][basis.shapes().size()];
    for (int s = 0; s < simplices.length; s++) {
      simplices[s] = Simplex.of(triangulation.corners(s), triangulation.isInverted(s));
      for (int i = 0; i < places[s].length; i++) {
        HierarchicalBasis.Shape shape = basis.shapes().get(i);
        Block block = number(triangulation.simplices().get(s), shape.corners(), basis.degree());
        places[s][i] = shape.rank() < block.count ? block.first + shape.rank() : -1;
      }
    }
  }

  /** Numbers the functions of a set of points, up to a degree, unless that has been done. */
  private Block number(int[] points, int set, int degree) {
    long key = 0;
    for (int i = 0; i < points.length; i++) {
      int lower = 0;
      for (int j = 0; j < points.length; j++) {
        lower += points[j] < points[i] ? (set >> j) & 1 : 0;
      }
      key |= (((set >> i) & 1) * (points[i] + 1L)) << (16 * lower);
    }
    // Single points are all that degree 1 has, so they are spared the map.
    boolean single = key < (1 << 16);
    Block block = single ? ofPoints[(int) key - 1] : blocks.get(key);
    if (block == null) {
      block = new Block(size, HierarchicalBasis.count(Integer.bitCount(set), degree));
      if (single) {
        ofPoints[(int) key - 1] = block;
      } else {
        blocks.put(key, block);
      }
      size += block.count;
    }
    return block;
  }

  Polytope cell() {
    return cell;
  }

  SubTriangulation triangulation() {
    return triangulation;
  }

  HierarchicalBasis basis() {
    return basis;
  }

  Simplex[] simplices() {
    return simplices;
  }

  int size() {
    return size;
  }

  int shared() {
    return shared;
  }

  /** Returns the place of each function on a simplex, or −1 if the space leaves it out. */
  int[] places(int simplex) {
    return places[simplex];
  }

  /** Adds a multiple of a number for each function on a simplex into a vector on the cell. */
  void scatter(double[] target, int simplex, double factor, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (places[simplex][i] >= 0) {
        target[places[simplex][i]] += factor * values[i];
      }
    }
  }

  /** Returns the integrals of the functions against a source that is spread evenly on the cell. */
  double[] spread(double total) {
    double[] load = new double[size];
    double measure = 0;
    for (Simplex simplex : simplices) {
      measure += simplex.measure();
    }
    for (int s = 0; total != 0 && s < simplices.length; s++) {
      scatter(load, s, total * simplices[s].measure() / measure, basis.means());
    }
    return load;
  }

  /** Returns the least and the greatest value of a function, nearly. */
  double[] range(double[] coefficients) {
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int s = 0; s < simplices.length; s++) {
      for (double[] values : basis.onLattice()) {
        double value = combine(coefficients, s, values);
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
      }
    }
    return range;
  }

  /** Evaluates a function in the simplex that holds a point best. */
  double value(double[] coefficients, double[] point) {
    Simplex best =
        Collections.max(List.of(simplices), Comparator.comparingDouble(s -> s.depth(point)));
    double[] values = basis.jets(best.coordinates(point))[0];
    return combine(coefficients, List.of(simplices).indexOf(best), values);
  }

  private double combine(double[] coefficients, int simplex, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += places[simplex][i] < 0 ? 0 : coefficients[places[simplex][i]] * values[i];
    }
    return sum;
  }
}
