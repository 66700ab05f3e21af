package org.c1vem.mesh.internal.checks;

import java.util.List;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.IntList;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.mesh.internal.topology.Topology;

/** Turns listed cells into an oriented mesh. */
public final class MeshBuilder {
  private MeshBuilder() {}

  public static Topology build(MeshData data) {
    int d = data.polyhedra().isEmpty() ? 2 : 3;
    IntList starts = new IntList();
    IntList items = new IntList();
    IntList firstLoops = new IntList();
    starts.add(0);
    firstLoops.add(0);
    List<int[][]> listed =
        d == 3 ? data.polyhedra() : data.polygons().stream().map(p -> new int[][] {p}).toList();
    int[] numbers = new int[data.vertices().size()];
    for (int[][] cell : listed) {
      for (int[] loop : cell) {
        for (int v : loop) {
          items.add(v);
          numbers[v] = 1;
        }
        starts.add(items.size());
      }
      firstLoops.add(starts.size() - 1);
    }
    double[] coordinates = new double[d * java.util.Arrays.stream(numbers).sum()];
    for (int v = 0, used = 0; v < numbers.length; v++) {
      if (numbers[v] == 1) {
        System.arraycopy(data.vertices().get(v), 0, coordinates, d * used, d);
        numbers[v] = used++;
      }
    }
    int[] loops = items.toArray();
    java.util.Arrays.setAll(loops, p -> numbers[loops[p]]);
    Cells cells =
        new Cells(d, coordinates, new Rows(starts.toArray(), loops), firstLoops.toArray());
    Orientation.mend(cells);
    return new Topology(cells);
  }
}
