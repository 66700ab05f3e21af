package org.c1vem.formats.internal.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Collects standard cells by their corners, and the higher-order nodes of the sides that need them.
 */
public final class CellCollector {
  /** The thickness of a plane over its size: 100 times what a file with six digits loses. */
  private static final double THICKNESS = 1e-3;

  public final MeshData data;
  private final BitSet higherOrderNodes = new BitSet();

  /** The cells that have higher-order nodes, by their dimension and index. */
  private final Map<List<Integer>, HigherOrderCell> higherOrder = new HashMap<>();

  private final BitSet dropped = new BitSet();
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
      addNodes(3, data.polyhedra().size() - 1, shape.corners, nodes);
    }
  }

  public void addPolygon(int[] nodes, int corners) {
    data.addPolygon(corners == nodes.length ? nodes : Arrays.copyOf(nodes, corners));
    addNodes(2, data.polygons().size() - 1, corners, nodes);
  }

  /**
   * Gives the polygon or polyhedron with an index all its nodes, of which the corners come first.
   */
  public void addNodes(int dimension, int index, int corners, int[] nodes) {
    if (nodes.length > corners) {
      Arrays.stream(nodes, corners, nodes.length).forEach(higherOrderNodes::set);
      higherOrder.put(List.of(dimension, index), new HigherOrderCell(dimension, corners, nodes));
    }
  }

  /** Adds a cell whose other nodes are control points, which do not lie on its sides. */
  public void addByCorners(Shape shape, int[] nodes) {
    add(shape, Arrays.copyOf(nodes, shape.corners));
    Arrays.stream(nodes, shape.corners, nodes.length).forEach(dropped::set);
  }

  public void countGhosts(int count) {
    ghosts += count;
  }

  public static String droppedNodes(long count) {
    return "dropped "
        + count
        + " higher-order nodes: their cells are taken by their corners, with straight edges. If the boundary is curved, save the mesh with Lagrange cells, or state it by level in [domain]";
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
    higherOrderNodes.or(dropped);
    if (higherOrderNodes.isEmpty()) {
      return data;
    }
    // An index out of range is left as the file has it, for the host to refuse.
    return higherOrderNodes.length() <= vertexCount()
            && corners().allMatch(v -> v >= 0 && v < vertexCount())
        ? withoutHigherOrderNodes()
        : data;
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
    addCurvedSides(kept, number);
    if (!dropped.isEmpty()) {
      kept.addNote(droppedNodes(dropped.cardinality()));
    }
    return kept;
  }

  /** Only a side that is free, or that a label may slit, can be on the boundary. */
  private void addCurvedSides(MeshData kept, IntUnaryOperator number) {
    int dimension = sideDimension() + 1;
    List<List<int[]>> cells =
        dimension == 2
            ? data.polygons().stream().map(Loops::edges).toList()
            : data.polyhedra().stream().map(faces -> List.of(faces)).toList();
    Set<List<Integer>> wanted =
        Stream.concat(
                Loops.unpaired(cells.stream().flatMap(List::stream)).stream(),
                data.sides().values().stream().flatMap(List::stream))
            .map(Loops::key)
            .collect(Collectors.toCollection(HashSet::new));
    for (int c = 0; c < cells.size(); c++) {
      HigherOrderCell cell = higherOrder.get(List.of(dimension, c));
      List<int[]> sides = new ArrayList<>(cells.get(c));
      sides.removeIf(side -> cell == null || !wanted.remove(Loops.key(side)));
      if (cell != null && !sides.isEmpty()) {
        Optional<List<int[]>> nodes = cell.nodesOn(sides, data.vertices());
        for (int s = 0; nodes.isPresent() && s < sides.size(); s++) {
          kept.addCurvedSide(
              Loops.map(sides.get(s), number),
              Loops.points(nodes.get().get(s), data.vertices()::get));
        }
        if (nodes.isEmpty()) {
          Arrays.stream(cell.nodes()).skip(cell.corners()).forEach(dropped::set);
        }
      }
    }
  }
}
