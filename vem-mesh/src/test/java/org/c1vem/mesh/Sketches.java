package org.c1vem.mesh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.c1vem.api.mesh.MeshData;

/** Small meshes, as lists of cells that do not depend on the generators. */
final class Sketches {
  /** The faces of a box whose corner i is at the bits of i, counter-clockwise from outside. */
  static final int[][] BOX = {
    {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
  };

  private Sketches() {}

  /** Returns vertices with no cells yet. */
  static MeshData points(int dimension, double... coordinates) {
    MeshData data = new MeshData("sketch");
    for (int i = 0; i < coordinates.length; i += dimension) {
      data.addVertex(Arrays.copyOfRange(coordinates, i, i + dimension));
    }
    return data;
  }

  /** Returns polygons with vertices of their own, each given as x, y, x, y, ... */
  static MeshData polygons(double[]... outlines) {
    MeshData data = points(2);
    for (double[] outline : outlines) {
      int[] loop = new int[outline.length / 2];
      Arrays.setAll(loop, i -> data.addVertex(outline[2 * i], outline[2 * i + 1]));
      data.addPolygon(loop);
    }
    return data;
  }

  /** Returns boxes with vertices of their own, each given as its least and greatest corner. */
  static MeshData boxes(double[]... boxes) {
    MeshData data = points(2);
    int d = boxes[0].length / 2;
    for (double[] box : boxes) {
      int[] corners = new int[1 << d];
      for (int corner = 0; corner < corners.length; corner++) {
        double[] point = new double[d];
        for (int axis = 0; axis < d; axis++) {
          point[axis] = box[axis + d * (corner >> axis & 1)];
        }
        corners[corner] = data.addVertex(point);
      }
      addBox(data, corners);
    }
    return data;
  }

  static void addBox(MeshData data, int... corners) {
    if (corners.length == 4) {
      data.addPolygon(corners[0], corners[1], corners[3], corners[2]);
    } else {
      data.addPolyhedron(
          Arrays.stream(BOX)
              .map(f -> Arrays.stream(f).map(i -> corners[i]).toArray())
              .toArray(int[][]::new));
    }
  }

  static MeshData grid(int dimension, int n) {
    return grid(dimension, n, cell -> true);
  }

  /** Returns the chosen cells {i, j, k} of a grid on the unit square or cube. */
  static MeshData grid(int dimension, int n, Predicate<int[]> chosen) {
    MeshData data = points(2);
    int m = n + 1;
    for (int v = 0; v < Math.pow(m, dimension); v++) {
      int[] at = {v % m, v / m % m, v / m / m};
      data.addVertex(Arrays.stream(at).limit(dimension).mapToDouble(i -> (double) i / n).toArray());
      if (at[0] < n && at[1] < n && at[2] < n && chosen.test(at)) {
        int first = v;
        int[] corners = new int[1 << dimension];
        Arrays.setAll(corners, c -> first + (c & 1) + m * (c >> 1 & 1) + m * m * (c >> 2));
        addBox(data, corners);
      }
    }
    return data;
  }

  /** Returns x, y, x, y, ... of n points at equal angles round the origin. */
  static double[] polar(int n, IntToDoubleFunction radius) {
    double[] outline = new double[2 * n];
    for (int i = 0; i < n; i++) {
      outline[2 * i] = radius.applyAsDouble(i) * Math.cos(2 * Math.PI * i / n);
      outline[2 * i + 1] = radius.applyAsDouble(i) * Math.sin(2 * Math.PI * i / n);
    }
    return outline;
  }

  /** Returns one layer, of height 1, of prisms on the polygons. */
  static MeshData extruded(MeshData plane) {
    MeshData data = points(3);
    for (double[] point : plane.vertices()) {
      data.addVertex(point[0], point[1], 0);
      data.addVertex(point[0], point[1], 1);
    }
    for (int[] loop : plane.polygons()) {
      int n = loop.length;
      int[][] faces = new int[n + 2][n];
      for (int i = 0; i < n; i++) {
        int next = loop[(i + 1) % n];
        faces[i] = new int[] {2 * loop[i], 2 * next, 2 * next + 1, 2 * loop[i] + 1};
        faces[n][n - 1 - i] = 2 * loop[i];
        faces[n + 1][i] = 2 * loop[i] + 1;
      }
      data.addPolyhedron(faces);
    }
    return data;
  }

  /** Returns a prism on a regular n-gon whose top is turned, so that each side folds inwards. */
  static MeshData twistedPrism(int n, double degrees) {
    MeshData data = points(3);
    int[] bottom = new int[n];
    int[] top = new int[n];
    List<int[]> faces = new ArrayList<>(List.of(bottom, top));
    for (int i = 0; i < n; i++) {
      double angle = 2 * Math.PI * i / n;
      double turned = angle + Math.toRadians(degrees);
      bottom[i] = data.addVertex(Math.cos(angle), Math.sin(angle), 0);
      top[i] = data.addVertex(Math.cos(turned), Math.sin(turned), 1);
      int next = 2 * ((i + 1) % n);
      faces.add(new int[] {2 * i, next, next + 1});
      faces.add(new int[] {2 * i, next + 1, 2 * i + 1});
    }
    data.addPolyhedron(faces.toArray(int[][]::new));
    return data;
  }

  static MeshData moved(MeshData data, UnaryOperator<double[]> map) {
    MeshData moved = new MeshData(data.source());
    data.vertices().forEach(point -> moved.addVertex(map.apply(point.clone())));
    data.polygons().forEach(moved::addPolygon);
    data.polyhedra().forEach(moved::addPolyhedron);
    return moved;
  }

  /** Turns a point in each coordinate plane, and changes its argument. */
  static double[] turn(double[] point, double angle) {
    for (int a = 0; a < (point.length == 2 ? 1 : 3); a++) {
      int b = (a + 1) % point.length;
      double x = point[a];
      point[a] = Math.cos(angle) * x - Math.sin(angle) * point[b];
      point[b] = Math.sin(angle) * x + Math.cos(angle) * point[b];
    }
    return point;
  }

  /** Returns a mesh as it is, turned, and turned and then scaled or moved far away. */
  static List<MeshData> placements(MeshData data) {
    List<MeshData> placements = new ArrayList<>(List.of(data));
    for (double[] change : new double[][] {{1, 0}, {1e-6, 0}, {1e6, 0}, {1, 1e5}}) {
      placements.add(
          moved(
              data,
              p -> Arrays.stream(turn(p, 0.4)).map(x -> change[0] * x + change[1]).toArray()));
    }
    return placements;
  }

  /** Returns a turned mesh as a file with six digits holds it. */
  static MeshData turnedAndRounded(MeshData data, double angle) {
    MathContext six = new MathContext(6);
    return moved(
        data,
        p ->
            Arrays.stream(turn(p, angle)).map(x -> new BigDecimal(x, six).doubleValue()).toArray());
  }

  /** Returns the boxes of a tree on the unit square or cube, halved wherever they are chosen. */
  static MeshData tree(int dimension, Predicate<double[]> isHalved) {
    double[] unit = new double[2 * dimension];
    Arrays.fill(unit, dimension, 2 * dimension, 1);
    List<double[]> pending = new ArrayList<>(List.of(unit));
    List<double[]> leaves = new ArrayList<>();
    while (!pending.isEmpty()) {
      double[] box = pending.remove(pending.size() - 1);
      if (!isHalved.test(box)) {
        leaves.add(box);
        continue;
      }
      for (int child = 0; child < 1 << dimension; child++) {
        double[] half = box.clone();
        for (int axis = 0; axis < dimension; axis++) {
          half[axis + dimension * (child >> axis & 1)] = (box[axis] + box[dimension + axis]) / 2;
        }
        pending.add(half);
      }
    }
    return boxes(leaves.toArray(double[][]::new));
  }

  /** Returns the length or area of the sides that have one cell. */
  static double boundaryMeasure(Mesh mesh) {
    int d = mesh.dimension();
    double sum = 0;
    for (int side = 0; side < mesh.count(d - 1); side++) {
      sum += mesh.incident(d - 1, side, d).length == 1 ? mesh.entity(d - 1, side).measure() : 0;
    }
    return sum;
  }
}
