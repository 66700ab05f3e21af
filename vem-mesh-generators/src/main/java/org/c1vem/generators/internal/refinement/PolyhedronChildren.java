package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.refinement.FaceSplitter.Split;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Fills a polyhedron whose sides have been split with children that have planar faces. Hexahedra,
 * prisms, tetrahedra and pyramids have patterns that repeat; any other polyhedron becomes pyramids
 * and tetrahedra. Children are given by their corners, and then get the faces that are there.
 */
final class PolyhedronChildren {
  /** A corner of a split side. */
  private record Angle(Split split, int index) {
    int before() {
      return Loops.at(split.middles(), index - 1);
    }

    int after() {
      return split.middles()[index];
    }

    int nextCorner() {
      return Loops.at(split.corners(), index + 1);
    }
  }

  private final Splitter splitter;
  private final MutableMesh mesh;
  private final List<Split> splits;

  private final Map<List<Integer>, FlatSide> partsByCorners = new HashMap<>();
  private final Map<Long, int[]> paths = new HashMap<>();
  private final Map<Integer, List<Angle>> angles = new TreeMap<>();
  private final Map<Long, Integer> middles = new HashMap<>();
  private final List<int[][]> children = new ArrayList<>();

  PolyhedronChildren(Splitter splitter, List<Split> splits) {
    this.splitter = splitter;
    this.mesh = splitter.mesh;
    this.splits = splits;

    for (Split split : splits) {
      for (FlatSide part : split.parts()) {
        partsByCorners.put(Loops.key(part.corners()), part);
        for (int i = 0; i < part.corners().length; i++) {
          paths.put(
              Loops.halfEdge(part.corners()[i], Loops.at(part.corners(), i + 1)), part.edge(i));
        }
      }
      for (int i = 0; i < split.middles().length; i++) {
        Angle angle = new Angle(split, i);
        angles.computeIfAbsent(split.corners()[i], v -> new ArrayList<>()).add(angle);
        middles.put(Loops.edge(split.corners()[i], angle.nextCorner()), angle.after());
      }
    }
  }

  /** Returns the children, or none if the polyhedron has no pattern. */
  List<int[][]> byPattern() {
    if (!partsFit() || splits.stream().anyMatch(split -> split.middles().length == 0)) {
      return List.of();
    }
    List<Split> triangles = splits.stream().filter(split -> split.centre() < 0).toList();
    if (splits.size() == 4 && angles.size() == 4) {
      tetrahedron(angles.keySet().stream().mapToInt(v -> v).toArray());
    } else if (splits.size() == 5 && angles.size() == 5 && triangles.size() == 4) {
      pyramid(splits.stream().filter(split -> split.centre() >= 0).findFirst().orElseThrow());
    } else if (splits.size() == 5 && angles.size() == 6 && triangles.size() == 2) {
      prism(triangles.get(0));
    } else if (triangles.isEmpty() && angles.values().stream().allMatch(at -> at.size() == 3)) {
      hexahedra();
    }
    return children;
  }

  /** Joins each part of each side to a point that sees them all. */
  List<int[][]> byCones(double[] barycentre) {
    List<FlatSide> parts = splits.stream().flatMap(split -> split.parts().stream()).toList();
    int apex = mesh.addVertex(kernelPoint(parts, barycentre));
    boolean partsFit = partsFit();
    for (FlatSide part : parts) {
      // A vertex in the middle of an edge needs an edge to the apex if it is a corner of the part
      // beyond.
      int[] base = partsFit ? part.corners() : splitter.expand(part.perimeter());
      List<int[]> faces = new ArrayList<>(part.faces());
      for (int i = 0; i < base.length; i++) {
        int[] perimeter =
            Loops.path(splitter.expand(part.perimeter()), base[i], Loops.at(base, i + 1));
        faces.add(Loops.append(Loops.reversed(perimeter), apex));
      }
      children.add(faces.toArray(int[][]::new));
    }
    return children;
  }

  /** Finds a point of the kernel by successive projections, with a shrinking margin. */
  private double[] kernelPoint(List<FlatSide> parts, double[] barycentre) {
    double[][][] bases =
        parts.stream().map(part -> mesh.points(part.corners())).toArray(double[][][]::new);
    double[][] normals =
        Arrays.stream(bases).map(base -> Loops.unitNormal(base)).toArray(double[][]::new);
    double[] point = barycentre.clone();
    double margin =
        Arrays.stream(bases)
                .mapToDouble(base -> Vectors.distance(base[0], barycentre))
                .min()
                .orElseThrow()
            / 4;
    for (int sweep = 0; sweep < 200; sweep++, margin *= 0.97) {
      boolean converged = true;
      for (int i = 0; i < bases.length; i++) {
        double depth = Vectors.dot(normals[i], Vectors.minus(bases[i][0], point));
        if (!(depth > margin / 2)) {
          Vectors.addScaled(point, depth - margin, normals[i]);
          converged = false;
        }
      }
      if (converged) {
        return point;
      }
    }
    throw Splitter.refusal(
        barycentre, "it is a polyhedron that is not star-shaped, or only barely so");
  }

  /** Returns whether the parts meet corner to corner. */
  private boolean partsFit() {
    return paths.values().stream()
        .allMatch(path -> paths.containsKey(Loops.halfEdge(path[path.length - 1], path[0])));
  }

  private int middle(int a, int b) {
    return a == b ? a : middles.getOrDefault(Loops.edge(a, b), -1);
  }

  /** Red refinement: the inner octahedron is cut round its shortest diagonal. */
  private void tetrahedron(int[] v) {
    for (int corner : v) {
      addCone(
          corner, Arrays.stream(v).filter(u -> u != corner).map(u -> middle(corner, u)).toArray());
    }
    int[] p =
        IntStream.range(0, 3)
            .mapToObj(i -> new int[] {v[3], v[i], v[(i + 1) % 3], v[(i + 2) % 3]})
            .min(
                Comparator.comparingDouble(
                    q -> mesh.distance(middle(q[0], q[1]), middle(q[2], q[3]))))
            .orElseThrow();
    int[] ring = {middle(p[0], p[2]), middle(p[2], p[1]), middle(p[1], p[3]), middle(p[3], p[0])};
    for (int i = 0; i < 4; i++) {
      addCone(middle(p[0], p[1]), middle(p[2], p[3]), ring[i], Loops.at(ring, i + 1));
    }
  }

  /** Six pyramids, one of them upside down, and four tetrahedra. */
  private void pyramid(Split base) {
    int apex =
        angles.keySet().stream()
            .filter(v -> !Loops.contains(base.corners(), v))
            .findFirst()
            .orElseThrow();
    int[] midEdges = Arrays.stream(base.corners()).map(v -> middle(v, apex)).toArray();
    addCone(apex, midEdges);
    addCone(base.centre(), midEdges);
    for (int i = 0; i < 4; i++) {
      Angle angle = new Angle(base, i);
      addCone(midEdges[i], angle.before(), base.corners()[i], angle.after(), base.centre());
      addCone(base.centre(), midEdges[i], angle.after(), Loops.at(midEdges, i + 1));
    }
  }

  /** Two layers of four prisms, if the walls between them are planar. */
  private void prism(Split bottom) {
    int[] low = bottom.corners();
    int[] high = new int[3];
    int[][] layers = new int[3][6];
    for (int i = 0; i < 3; i++) {
      int corner = low[i];
      high[i] =
          angles.keySet().stream()
              .filter(v -> !Loops.contains(low, v) && middle(corner, v) >= 0)
              .findFirst()
              .orElseThrow();
    }
    for (int i = 0; i < 3; i++) {
      int[] wall = {low[i], Loops.at(low, i + 1), Loops.at(high, i + 1), high[i]};
      layers[0][2 * i] = low[i];
      layers[0][2 * i + 1] = middle(wall[0], wall[1]);
      layers[1][2 * i] = middle(low[i], high[i]);
      layers[1][2 * i + 1] =
          splits.stream()
              .filter(split -> Loops.key(split.corners()).equals(Loops.key(wall)))
              .findFirst()
              .orElseThrow()
              .centre();
      layers[2][2 * i] = high[i];
      layers[2][2 * i + 1] = middle(wall[2], wall[3]);
    }
    List<int[][]> prisms = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      for (int[] triangle : new int[][] {{5, 0, 1}, {1, 2, 3}, {3, 4, 5}, {1, 3, 5}}) {
        int[][] faces = new int[5][3];
        for (int i = 0; i < 3; i++) {
          int a = triangle[i];
          int b = Loops.at(triangle, i + 1);
          faces[3][i] = layers[k][a];
          faces[4][i] = layers[k + 1][a];
          faces[i] = new int[] {layers[k][a], layers[k][b], layers[k + 1][b], layers[k + 1][a]};
        }
        prisms.add(faces);
      }
    }
    addIfConvex(prisms);
  }

  /** One hexahedron at each corner, if the faces between them are planar. */
  private void hexahedra() {
    int centre =
        mesh.addVertex(
            Loops.mean(mesh.points(angles.keySet().stream().mapToInt(v -> v).toArray())));
    List<int[][]> hexahedra = new ArrayList<>();
    for (Map.Entry<Integer, List<Angle>> entry : angles.entrySet()) {
      int corner = entry.getKey();
      List<Angle> at = entry.getValue();
      List<int[]> faces = new ArrayList<>();
      for (Angle angle : at) {
        faces.add(new int[] {angle.before(), corner, angle.after(), angle.split.centre()});
        for (Angle other : at) {
          if (other.before() == angle.after()) {
            faces.add(
                new int[] {angle.split.centre(), angle.after(), other.split.centre(), centre});
          }
        }
      }
      hexahedra.add(faces.toArray(int[][]::new));
    }
    if (!addIfConvex(hexahedra)) {
      mesh.vertices.remove(centre);
    }
  }

  /** Adds children if they are all convex, with planar faces. */
  private boolean addIfConvex(List<int[][]> candidates) {
    for (int[][] faces : candidates) {
      double[][] points = mesh.points(Loops.vertices(faces));
      double[] centre = Loops.mean(points);
      for (int[] face : faces) {
        double[][] corners = mesh.points(face);
        double[] normal = outwardNormal(corners, centre);
        double slack = 1e-11 * Vectors.distance(corners[0], centre) + 16 * Loops.resolution(points);
        for (double[] point : points) {
          double height = Vectors.dot(normal, Vectors.minus(point, corners[0]));
          if (!(height <= slack) || (height < -slack && Arrays.asList(corners).contains(point))) {
            return false;
          }
        }
      }
    }
    candidates.forEach(this::addConvex);
    return true;
  }

  private static double[] outwardNormal(double[][] face, double[] inside) {
    double[] normal = Loops.unitNormal(face);
    return Vectors.times(Math.signum(Vectors.dot(normal, Vectors.minus(face[0], inside))), normal);
  }

  private void addCone(int apex, int... base) {
    int[][] faces = new int[base.length + 1][];
    Arrays.setAll(
        faces, i -> i == base.length ? base : new int[] {base[i], Loops.at(base, i + 1), apex});
    addConvex(faces);
  }

  /** Adds a child, given the corners of its sides going round either way. */
  private void addConvex(int[][] sides) {
    double[] centre = Loops.mean(mesh.points(Loops.vertices(sides)));
    List<int[]> faces = new ArrayList<>();
    for (int[] side : sides) {
      FlatSide part = partsByCorners.get(Loops.key(side));
      if (part != null) {
        faces.addAll(part.faces());
        continue;
      }
      double[][] corners = mesh.points(side);
      int[] outward =
          Vectors.dot(Loops.normal(corners), outwardNormal(corners, centre)) > 0
              ? side
              : Loops.reversed(side);
      List<Integer> loop = new ArrayList<>();
      for (int[] ends : Loops.edges(outward)) {
        int[] path = paths.getOrDefault(Loops.halfEdge(ends[0], ends[1]), ends);
        Arrays.stream(path, 0, path.length - 1).forEach(loop::add);
      }
      faces.add(Loops.of(loop));
    }
    children.add(faces.toArray(int[][]::new));
  }
}
