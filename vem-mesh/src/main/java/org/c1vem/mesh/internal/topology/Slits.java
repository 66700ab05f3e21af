package org.c1vem.mesh.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.DisjointSets;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;

/**
 * Cuts a mesh open along interior sides, the walls. They part the cells round a vertex into
 * sectors, and each sector but the first gets a copy of it. On a slit's rim there is one sector.
 */
public final class Slits {
  private final Topology topology;
  private final BitSet walls;
  private final int d;
  private final MeshData data;

  /** For a vertex of a wall, the copy that each of its cells takes. */
  private final Map<Integer, Map<Integer, Integer>> copies = new HashMap<>();

  /** For an edge from rim to rim, the vertex that each of its cells takes in its middle. */
  private final Map<Long, Map<Integer, Integer>> middles = new HashMap<>();

  private Slits(Topology topology, BitSet walls, String name) {
    this.topology = topology;
    this.walls = walls;
    d = topology.cells.dimension;
    data = new MeshData(name);
  }

  /** Returns the cells in their order, on the old vertices and then the new ones. */
  public static MeshData open(Topology topology, BitSet walls, String name) {
    return new Slits(topology, walls, name).open();
  }

  private MeshData open() {
    Cells cells = topology.cells;
    data.setConforming();
    IntStream.range(0, cells.vertexCount()).forEach(v -> data.addVertex(cells.point(v)));
    for (int v : onWalls(0)) {
      Map<Integer, Integer> copy = new HashMap<>();
      for (List<Integer> sector : sectors(0, v)) {
        int vertex = copy.isEmpty() ? v : data.addVertex(cells.point(v));
        sector.forEach(cell -> copy.put(cell, vertex));
      }
      copies.put(v, copy);
    }
    Arrays.stream(onWalls(1)).forEach(this::bisectIfShared);
    for (int c = 0; c < cells.count(); c++) {
      if (d == 2) {
        data.addPolygon(loop(c, cells.loops.row(c)));
      } else {
        data.addPolyhedron(faces(c));
      }
    }
    return data;
  }

  private int[] onWalls(int dimension) {
    return walls.stream()
        .flatMap(wall -> Arrays.stream(topology.incident(d - 1, wall, dimension)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Groups the cells round a vertex or an edge that are joined there by sides other than walls. */
  private Collection<List<Integer>> sectors(int dimension, int entity) {
    int[] around = topology.incident(dimension, entity, d);
    DisjointSets joined = new DisjointSets(around.length);
    for (int side : topology.incident(dimension, entity, d - 1)) {
      int[] pair = topology.incident(d - 1, side, d);
      if (pair.length == 2 && !walls.get(side)) {
        joined.join(Loops.indexOf(around, pair[0]), Loops.indexOf(around, pair[1]));
      }
    }
    return Arrays.stream(around)
        .boxed()
        .collect(
            Collectors.groupingBy(
                cell -> joined.find(Loops.indexOf(around, cell)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** An edge is known by its ends, so two sectors that have the same ones need a vertex between. */
  private void bisectIfShared(int edge) {
    int[] ends = topology.incident(1, edge, 0);
    Collection<List<Integer>> sectors = sectors(1, edge);
    if (sectors.stream()
            .map(cells -> Loops.edge(copy(ends[0], cells.get(0)), copy(ends[1], cells.get(0))))
            .distinct()
            .count()
        < sectors.size()) {
      Map<Integer, Integer> middle = new HashMap<>();
      for (List<Integer> sector : sectors) {
        int vertex = data.addVertex(Loops.mean(topology.cells.points(ends)));
        sector.forEach(cell -> middle.put(cell, vertex));
      }
      middles.put(Loops.edge(ends[0], ends[1]), middle);
    }
  }

  private int copy(int vertex, int cell) {
    return copies.getOrDefault(vertex, Map.of()).getOrDefault(cell, vertex);
  }

  private int[] loop(int cell, int[] old) {
    IntList loop = new IntList();
    for (int i = 0; i < old.length; i++) {
      loop.add(copy(old[i], cell));
      Integer middle =
          middles.getOrDefault(Loops.edge(old[i], Loops.at(old, i + 1)), Map.of()).get(cell);
      if (middle != null) {
        loop.add(middle);
      }
    }
    return loop.toArray();
  }

  /** Likewise a wall that is all rim becomes a fan of triangles, about a vertex for each cell. */
  private int[][] faces(int cell) {
    List<int[]> faces = new ArrayList<>();
    for (int half = topology.cellSides.start(cell); half < topology.cellSides.end(cell); half++) {
      int side = topology.cellSides.item(half);
      int[] old = topology.cells.loops.row(half);
      int[] pair = topology.incident(2, side, 3);
      if (walls.get(side) && Arrays.equals(loop(pair[0], old), loop(pair[1], old))) {
        int centre = data.addVertex(Loops.mean(topology.cells.points(old)));
        Loops.edges(loop(cell, old)).forEach(ends -> faces.add(Loops.append(ends, centre)));
      } else {
        faces.add(loop(cell, old));
      }
    }
    return faces.toArray(int[][]::new);
  }
}
