package org.c1vem.generators.internal;

import java.util.Arrays;

/**
 * A convex polygon or polyhedron round the origin that planes cut down, without allocating.
 *
 * <p>Every vertex lies on exactly d planes and has d neighbours; neighbour k is reached by leaving
 * plane k. Where more planes meet, several vertices coincide. Going round the face of plane k, the
 * next vertex is neighbour k + 1; going round a polygon, it is neighbour 0. All arrays have three
 * entries for each vertex, in the plane too.
 */
final class ConvexCell {
  /** The label of the planes of the first simplex, none of which should survive. */
  static final int UNBOUNDED = Integer.MIN_VALUE;

  private static final double[] TRIANGLE = {-1, -1, 0, 2, -1, 0, -1, 2, 0};
  private static final int[] TRIANGLE_LINKS = {1, 2, 0, 2, 0, 0, 0, 1, 0};
  private static final double[] TETRAHEDRON = {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1};
  private static final int[] TETRAHEDRON_LINKS = {1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1};

  final int dimension;
  private final double tolerance;
  int count;
  double[] position = new double[192];
  int[] neighbour = new int[192];
  private int[] plane = new int[192];
  private double[] height = new double[64];
  private int[] origin = new int[64];
  private int planeCount;
  private int[] labels = new int[64];
  private int[] faceVertices = new int[64];
  private double squaredRadius;

  /** A plane cuts off only those vertices that are beyond it by more than the tolerance. */
  ConvexCell(int dimension, double tolerance) {
    this.dimension = dimension;
    this.tolerance = tolerance;
  }

  /** Starts again from a simplex that holds the ball of the given radius. */
  void reset(double radius) {
    count = dimension + 1;
    planeCount = count;
    Arrays.fill(labels, 0, count, UNBOUNDED);
    for (int i = 0; i < 3 * count; i++) {
      position[i] = 2 * radius * (dimension == 2 ? TRIANGLE : TETRAHEDRON)[i];
      plane[i] = (dimension == 2 ? TRIANGLE_LINKS : TETRAHEDRON_LINKS)[i];
      neighbour[i] = plane[i];
    }
    squaredRadius = -1;
  }

  /** Returns the label of plane k of a vertex. */
  int label(int vertex, int k) {
    return labels[plane[3 * vertex + k]];
  }

  double squaredRadius() {
    if (squaredRadius < 0) {
      double[] p = position;
      double largest = 0;
      for (int i = 0; i < 3 * count; i += 3) {
        double square = p[i] * p[i] + p[i + 1] * p[i + 1] + p[i + 2] * p[i + 2];
        largest = square > largest ? square : largest;
      }
      squaredRadius = largest;
    }
    return squaredRadius;
  }

  /** Keeps the part where (x, y, z) · point ≤ offset. */
  void clip(double x, double y, double z, double offset, int label) {
    double[] p = position;
    int first = 0;
    while (first < count
        && x * p[3 * first] + y * p[3 * first + 1] + z * p[3 * first + 2] <= offset) {
      first++;
    }
    if (first == count) {
      return;
    }
    reserve();
    p = position;
    int old = count;
    for (int v = 0; v < old; v++) {
      height[v] = x * p[3 * v] + y * p[3 * v + 1] + z * p[3 * v + 2] - offset;
    }
    double limit = tolerance * Math.sqrt(x * x + y * y + z * z);
    for (int v = first; v < old; v++) {
      for (int k = 0; k < dimension && height[v] > limit; k++) {
        if (height[neighbour[3 * v + k]] <= limit) {
          cutEdge(v, k);
        }
      }
    }
    if (count > old) {
      labels[planeCount++] = label;
      linkNewFace(old);
      for (int v = old - 1; v >= first; v--) {
        if (height[v] > limit) {
          moveLastTo(v);
        }
      }
      squaredRadius = -1;
    }
  }

  private void reserve() {
    if (4 * count > height.length) {
      height = new double[8 * count];
      origin = new int[8 * count];
      position = Arrays.copyOf(position, 24 * count);
      neighbour = Arrays.copyOf(neighbour, 24 * count);
      plane = Arrays.copyOf(plane, 24 * count);
    }
    if (planeCount == labels.length) {
      labels = Arrays.copyOf(labels, 2 * planeCount);
      faceVertices = new int[2 * planeCount];
    }
  }

  private void cutEdge(int lost, int k) {
    int kept = neighbour[3 * lost + k];
    int made = count++;
    double share = height[kept] >= 0 ? 0 : height[kept] / (height[kept] - height[lost]);
    for (int i = 0; i < 3; i++) {
      double from = position[3 * kept + i];
      position[3 * made + i] = from + share * (position[3 * lost + i] - from);
      plane[3 * made + i] = plane[3 * lost + i];
    }
    plane[3 * made + k] = planeCount;
    neighbour[3 * made + k] = kept;
    neighbour[3 * kept + slot(neighbour, kept, lost)] = made;
    neighbour[3 * lost + k] = made;
    origin[made] = 3 * lost + k;
  }

  /** Joins each new vertex to the next, which is found by walking through the lost vertices. */
  private void linkNewFace(int old) {
    for (int made = old; made < count; made++) {
      int v = origin[made] / 3;
      int k = origin[made] % 3;
      if (dimension == 2) {
        while (v < old) {
          v = neighbour[3 * v + 1 - k];
        }
        neighbour[3 * made + 1 - k] = v;
      } else {
        int face = plane[3 * made + (k + 1) % 3];
        for (int steps = 0; v < old; steps++) {
          v = next(v, face, steps);
        }
        neighbour[3 * made + (k + 2) % 3] = v;
        neighbour[3 * v + (origin[v] + 1) % 3] = made;
      }
    }
  }

  private int next(int vertex, int face, int steps) {
    if (steps > count) {
      throw new IllegalStateException("a face of a Voronoi cell does not close");
    }
    return neighbour[3 * vertex + (slot(plane, vertex, face) + 1) % 3];
  }

  private static int slot(int[] table, int vertex, int entry) {
    return table[3 * vertex] == entry ? 0 : table[3 * vertex + 1] == entry ? 1 : 2;
  }

  private void moveLastTo(int hole) {
    int last = --count;
    if (last != hole) {
      for (int k = 0; k < dimension; k++) {
        int other = neighbour[3 * last + k];
        position[3 * hole + k] = position[3 * last + k];
        plane[3 * hole + k] = plane[3 * last + k];
        neighbour[3 * hole + k] = other;
        neighbour[3 * other + slot(neighbour, other, last)] = hole;
      }
    }
  }

  /** Notes one vertex of each face, and −1 for planes that no longer bound the cell. */
  private void findFaceVertices() {
    Arrays.fill(faceVertices, 0, planeCount, -1);
    for (int v = 0; v < count; v++) {
      for (int k = dimension == 2 ? 1 : 0; k < dimension; k++) {
        faceVertices[plane[3 * v + k]] = v;
      }
    }
  }

  /** Returns the labels of the sides or faces. */
  int[] facetLabels() {
    findFaceVertices();
    int[] found = new int[planeCount];
    int n = 0;
    for (int f = 0; f < planeCount; f++) {
      if (faceVertices[f] >= 0) {
        found[n++] = labels[f];
      }
    }
    return Arrays.copyOf(found, n);
  }

  /** Returns the vertices of each side or face, in the order of {@link #facetLabels}. */
  int[][] facets() {
    findFaceVertices();
    int[][] facets = new int[planeCount][];
    int n = 0;
    for (int f = 0; f < planeCount; f++) {
      int start = faceVertices[f];
      if (start >= 0 && dimension == 2) {
        facets[n++] = new int[] {start, neighbour[3 * start]};
      } else if (start >= 0) {
        int length = 0;
        for (int v = start; length == 0 || v != start; v = next(v, f, length)) {
          origin[length++] = v;
        }
        facets[n++] = Arrays.copyOf(origin, length);
      }
    }
    return Arrays.copyOf(facets, n);
  }

  /** Writes the barycentre, from the simplices that join the origin to the boundary. */
  void centroid(double[] result) {
    findFaceVertices();
    double[] p = position;
    double total = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int a = 0; a < 3 * count; a += 3) {
      if (dimension == 2) {
        int b = 3 * neighbour[a];
        double area = p[a] * p[b + 1] - p[a + 1] * p[b];
        total += 3 * area;
        x += area * (p[a] + p[b]);
        y += area * (p[a + 1] + p[b + 1]);
        continue;
      }
      for (int k = 0; k < 3; k++) {
        int b = 3 * neighbour[a + (k + 1) % 3];
        int c = 3 * faceVertices[plane[a + k]];
        double volume =
            p[c] * (p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1])
                + p[c + 1] * (p[a + 2] * p[b] - p[a] * p[b + 2])
                + p[c + 2] * (p[a] * p[b + 1] - p[a + 1] * p[b]);
        total += 4 * volume;
        x += volume * (p[a] + p[b] + p[c]);
        y += volume * (p[a + 1] + p[b + 1] + p[c + 1]);
        z += volume * (p[a + 2] + p[b + 2] + p[c + 2]);
      }
    }
    result[0] = x / total;
    result[1] = y / total;
    result[2] = z / total;
  }
}
