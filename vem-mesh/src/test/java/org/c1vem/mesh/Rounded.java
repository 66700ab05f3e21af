package org.c1vem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Levels of round shapes, and meshes of them that owe nothing to the generators for levels. */
final class Rounded {
  private Rounded() {}

  /** Returns ±(|x − c|² − r²) over the first axes, with c on the x axis. */
  static SmoothFunction round(int axes, double centre, double radius, int sign) {
    return x -> {
      double value = -radius * radius;
      double[] gradient = new double[x.length];
      double[][] hessian = new double[x.length][x.length];
      for (int i = 0; i < axes; i++) {
        double y = x[i] - (i == 0 ? centre : 0);
        value += y * y;
        gradient[i] = 2 * sign * y;
        hessian[i][i] = 2 * sign;
      }
      return Jet.of(sign * value, gradient, hessian);
    };
  }

  /** Returns a mesh of (−1, 1)^d with the squares or cubes about its first axes made round. */
  static Mesh inflated(Mesh cube, int axes) {
    MeshData data = MeshPiece.of(cube, IntStream.range(0, cube.cellCount()).toArray()).data();
    for (double[] x : data.vertices()) {
      double[] part = Arrays.copyOf(x, axes);
      double largest = Arrays.stream(part).map(Math::abs).max().orElseThrow();
      for (int i = 0; i < axes && largest > 0; i++) {
        x[i] *= largest / Vectors.norm(part);
      }
    }
    return Mesh.of(data);
  }

  /** Cuts Voronoi cells at the unit sphere, and closes each with a fan of triangles. */
  static Mesh voronoiBall(int cells, long seed) {
    double[] corner = {1.2, 1.2, 1.2};
    Mesh cube = Meshes.voronoi(Domain.box(Vectors.times(-1, corner), corner), cells, seed);
    MutableMesh ball = new MutableMesh(3);
    IntStream.range(0, cube.vertexCount()).forEach(v -> ball.addVertex(cube.vertex(v)));
    Map<Long, Integer> crossings = new HashMap<>();
    for (int c = 0; c < cube.cellCount(); c++) {
      List<int[]> faces = new ArrayList<>();
      List<int[]> rim = new ArrayList<>();
      for (int[] face : cube.faces(c)) {
        int[] kept = clipped(face, ball, crossings);
        if (kept.length > 0) {
          faces.add(kept);
        }
        for (int i = 0; i < kept.length; i++) {
          if (Math.min(kept[i], Loops.at(kept, i + 1)) >= cube.vertexCount()) {
            rim.add(new int[] {Loops.at(kept, i + 1), kept[i]});
          }
        }
      }
      int[] ends = rim.stream().mapToInt(edge -> edge[0]).toArray();
      if (ends.length == 3) {
        faces.add(Loops.append(rim.get(0), ends[Loops.indexOf(rim.get(0), ends[1]) < 0 ? 1 : 2]));
      } else if (ends.length > 3) {
        int apex = ball.addVertex(Vectors.unit(Vectors.mean(ball.points(ends))));
        rim.forEach(edge -> faces.add(Loops.append(edge, apex)));
      }
      if (!faces.isEmpty()) {
        ball.addCell(faces.toArray(int[][]::new));
      }
    }
    return Mesh.of(ball.toData("ball"));
  }

  private static int[] clipped(int[] face, MutableMesh ball, Map<Long, Integer> crossings) {
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < face.length; i++) {
      double[] a = ball.vertex(face[i]);
      double[] b = ball.vertex(Loops.at(face, i + 1));
      boolean inside = Vectors.norm(a) < 1;
      if (inside) {
        kept.add(face[i]);
      }
      if (inside != Vectors.norm(b) < 1) {
        double[] along = Vectors.unit(Vectors.minus(b, a));
        double half = Vectors.dot(a, along);
        double root = Math.sqrt(half * half + 1 - Vectors.dot(a, a));
        double[] x = Vectors.plus(a, Vectors.times(inside ? root - half : -root - half, along));
        kept.add(
            crossings.computeIfAbsent(
                Loops.edge(face[i], Loops.at(face, i + 1)), e -> ball.addVertex(x)));
      }
    }
    return Loops.of(kept);
  }
}
