package org.c1vem.formats.internal;

import java.nio.file.Path;
import java.util.Arrays;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** What the built-in formats find in a file, before any mending. */
public record Reading(MeshData data) {
  public static Reading of(Path file) {
    return new Reading(new Formats(Reading.class.getClassLoader()).read(file));
  }

  static Path sample(String name) {
    return Path.of(System.getProperty("vem.root"), "vem-mesh-io/src/test/resources/samples", name);
  }

  public int cellCount() {
    return data.polyhedra().isEmpty() ? data.polygons().size() : data.polyhedra().size();
  }

  /** Returns the area or volume, if the faces of each polyhedron turn alike. */
  public double measure() {
    return data.polyhedra().isEmpty()
        ? data.polygons().stream().mapToDouble(loop -> Vectors.norm(normal(loop)) / 2).sum()
        : data.polyhedra().stream().mapToDouble(faces -> Math.abs(sixfoldVolume(faces)) / 6).sum();
  }

  private double sixfoldVolume(int[][] faces) {
    return Arrays.stream(faces)
        .mapToDouble(face -> Vectors.dot(normal(face), point(face[0])))
        .sum();
  }

  private double[] normal(int[] loop) {
    return Loops.normal(Arrays.stream(loop).mapToObj(this::point).toArray(double[][]::new));
  }

  private double[] point(int vertex) {
    return Arrays.copyOf(data.vertices().get(vertex), 3);
  }

  /** Returns the vertices and cells in a form that compares. */
  String content() {
    return Arrays.deepToString(
        new Object[] {
          data.vertices().toArray(), data.polygons().toArray(), data.polyhedra().toArray()
        });
  }
}
