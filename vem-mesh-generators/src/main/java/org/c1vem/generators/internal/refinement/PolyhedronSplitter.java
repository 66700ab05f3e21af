package org.c1vem.generators.internal.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.refinement.FaceSplitter.Split;
import org.c1vem.support.internal.geometry.Loops;

/** Splits the sides of a polyhedron, and leaves its inside to {@link PolyhedronChildren}. */
final class PolyhedronSplitter extends Splitter {
  private final FaceSplitter faces = new FaceSplitter(this);

  PolyhedronSplitter(MutableMesh mesh) {
    super(mesh);
  }

  @Override
  public int[][] current(int[][] cell) {
    return Arrays.stream(cell).flatMap(face -> pieces(face).stream()).toArray(int[][]::new);
  }

  @Override
  List<int[]> pieces(int[] side) {
    return faces.leaves(List.of(side)).stream().map(this::expand).toList();
  }

  @Override
  Set<Long> wholeSides(int[][] cell) {
    Set<Long> whole = new HashSet<>();
    for (FlatSide side : FlatSide.all(this, Arrays.asList(cell), straightAngle(current(cell)))) {
      Loops.edges(side.corners()).forEach(ends -> whole.add(Loops.edge(ends[0], ends[1])));
    }
    return whole;
  }

  @Override
  public List<int[][]> split(int[][] cell) {
    int[][] whole = current(cell);
    // The children's edges are half as long, and round-off turns them twice as much.
    double straight = 2 * straightAngle(whole);
    List<Split> splits = new ArrayList<>();
    // A pattern would hand such an edge on to ever flatter children.
    boolean regular =
        Arrays.stream(cell).flatMap(face -> Loops.edges(face).stream()).noneMatch(isSmoothRidge);
    for (FlatSide side : FlatSide.all(this, faces.leaves(Arrays.asList(cell)), straight)) {
      Split split = side.faces().size() > 1 ? faces.recognize(side, straight) : null;
      if (split != null) {
        splits.add(split);
        continue;
      }
      regular &= side.faces().size() == 1;
      for (int[] face : side.faces()) {
        FlatSide single = FlatSide.of(this, List.of(face), straight);
        if (single.corners().length < 3) {
          throw refusal(mesh.vertex(face[0]), "one of its faces is too thin for double precision");
        }
        splits.add(faces.split(single, straight));
      }
    }
    PolyhedronChildren subdivision = new PolyhedronChildren(this, splits);
    List<int[][]> children = regular ? subdivision.byPattern() : List.of();
    return children.isEmpty() ? subdivision.byCones(mesh.polytope(whole).centroid()) : children;
  }
}
