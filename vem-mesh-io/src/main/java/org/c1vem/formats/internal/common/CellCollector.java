package org.c1vem.formats.internal.common;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Collects standard cells by their corners, and keeps count of the nodes that this drops. */
public final class CellCollector {
  /** The thickness of a plane over its size: 100 times what a file with six digits loses. */
  private static final double THICKNESS = 1e-3;

  public final MeshData data;
  private final BitSet higherOrderNodes = new BitSet();
  private int ghosts;

  public CellCollector(Path file) {
    data = new MeshData(file.toString());
  }

  public int vertexCount() {
    return data.vertices().size();
  }

  /** Checks that the heap can hold this many cells of one shape. */
  public void reserve(int count, Shape shape) {
    int rows = shape.dimension == 3 ? shape.corners : shape.dimension / 2;
    Limits.requireHeap(
        data.source() + ": reading " + count + " cells", 1.0 * count * rows * Limits.ROW_BYTES);
  }

  /** Adds a cell whose corners come first. Points and lines only mark places, and are left out. */
  public void add(Shape shape, int[] nodes) {
    if (shape.dimension == 2) {
      addPolygon(nodes, shape.corners);
    } else if (shape.dimension == 3) {
      data.addPolyhedron(shape.faces(nodes));
      dropFrom(shape.corners, nodes);
    }
  }

  public void addPolygon(int[] nodes, int corners) {
    data.addPolygon(corners == nodes.length ? nodes : Arrays.copyOf(nodes, corners));
    dropFrom(corners, nodes);
  }

  public void countGhosts(int count) {
    ghosts += count;
  }

  public static String droppedNodes(long count) {
    return "dropped "
        + count
        + " higher-order nodes: cells are taken by their corners, with straight edges";
  }

  /** Returns the dimension of the sides of the cells read so far. */
  public int sideDimension() {
    return data.polyhedra().isEmpty() ? 1 : 2;
  }

  /** Returns whether there are only polygons, and they lie in no one plane. */
  public boolean isSurface() {
    if (data.polygons().isEmpty()
        || !data.polyhedra().isEmpty()
        || data.vertices().stream().allMatch(x -> x.length < 3 || x[2] == 0)) {
      return false;
    }
    double[] origin = data.vertices().get(data.polygons().get(0)[0]);
    List<double[]> rays =
        data.polygons().stream()
            .flatMapToInt(Arrays::stream)
            .distinct()
            .mapToObj(v -> Vectors.minus(data.vertices().get(v), origin))
            .toList();
    Comparator<double[]> byLength = Comparator.comparingDouble(Vectors::norm);
    double[] longest = rays.stream().max(byLength).orElseThrow();
    double[] normal =
        rays.stream().map(ray -> Vectors.cross(longest, ray)).max(byLength).orElseThrow();
    double least = THICKNESS * Vectors.norm(longest) * Vectors.norm(normal);
    return rays.stream().anyMatch(ray -> Math.abs(Vectors.dot(ray, normal)) > least);
  }

  /** Reads labels, which a mesh can do without: damage there gets a note, and returns false. */
  public boolean readLabels(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (InvalidInputException e) {
      data.addNote("passed over damaged labels of sides: " + e.getMessage());
      return false;
    }
  }

  /** Returns the mesh; {@code advice} ends the message if it has no cells. */
  public MeshData finish(String advice) {
    if (data.polygons().isEmpty() && data.polyhedra().isEmpty()) {
      throw new InvalidInputException(
          data.source() + ": the file has no cells of dimension 2 or 3" + advice);
    }
    if (ghosts > 0) {
      data.addNote("dropped " + ghosts + (ghosts == 1 ? " ghost cell" : " ghost cells"));
    }
    if (higherOrderNodes.isEmpty()) {
      return data;
    }
    data.addNote(droppedNodes(higherOrderNodes.cardinality()));
    // An index out of range is left as the file has it, for the host to refuse.
    return corners().allMatch(v -> v >= 0 && v < vertexCount()) ? withoutHigherOrderNodes() : data;
  }

  private IntStream corners() {
    return Stream.of(
            data.polygons().stream(),
            data.polyhedra().stream().flatMap(Arrays::stream),
            data.sides().values().stream().flatMap(List::stream))
        .flatMap(loops -> loops)
        .flatMapToInt(Arrays::stream);
  }

  /** Left in, they would be reported again, as unused. One that is another cell's corner stays. */
  private MeshData withoutHigherOrderNodes() {
    corners().forEach(higherOrderNodes::clear);
    MeshData kept = new MeshData(data.source());
    List<double[]> vertices = data.vertices();
    int[] numbers =
        Loops.of(
            vertices.size(), v -> higherOrderNodes.get(v) ? -1 : kept.addVertex(vertices.get(v)));
    IntUnaryOperator number = v -> numbers[v];
    data.polygons().forEach(loop -> kept.addPolygon(Loops.map(loop, number)));
    data.polyhedra().forEach(faces -> kept.addPolyhedron(Loops.map(faces, number)));
    data.sides()
        .forEach((label, sides) -> sides.forEach(s -> kept.addSide(label, Loops.map(s, number))));
    data.notes().forEach(kept::addNote);
    return kept;
  }

  private void dropFrom(int corners, int[] nodes) {
    for (int i = corners; i < nodes.length; i++) {
      higherOrderNodes.set(nodes[i]);
    }
  }
}
