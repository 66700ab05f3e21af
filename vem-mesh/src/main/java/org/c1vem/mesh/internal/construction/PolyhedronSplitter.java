package org.c1vem.mesh.internal.construction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.mesh.internal.construction.FaceSplitter.Split;

/** Splits the sides of a polyhedron, and leaves its inside to a {@link Filling}. */
final class PolyhedronSplitter extends Splitter {
  private final FaceSplitter faces = new FaceSplitter(this);

  PolyhedronSplitter(Draft mesh) {
    super(mesh);
  }

  @Override
  int[][] current(int[][] cell) {
    return faces.leaves(Arrays.asList(cell)).stream().map(this::expand).toArray(int[][]::new);
  }

  @Override
  boolean isWholeSide(int[][] cell, int a, int b) {
    for (Side side : Side.all(this, Arrays.asList(cell), straightAngle(current(cell)))) {
      int at = Loops.indexOf(side.corners(), a);
      if (at >= 0 && Loops.at(side.corners(), at + 1) == b) {
        return true;
      }
    }
    return false;
  }

  @Override
  List<int[][]> split(int[][] cell) {
    int[][] whole = current(cell);
    // The children's edges are half as long, and round-off turns them twice as much.
    double straight = 2 * straightAngle(whole);
    List<Split> splits = new ArrayList<>();
    boolean regular = true;
    for (Side side : Side.all(this, faces.leaves(Arrays.asList(cell)), straight)) {
      Split split = side.faces().size() > 1 ? faces.recognize(side, straight) : null;
      if (split != null) {
        splits.add(split);
        continue;
      }
      regular &= side.faces().size() == 1;
      for (int[] face : side.faces()) {
        Side single = Side.of(this, List.of(face), straight);
        if (single.corners().length < 3) {
          throw refusal(mesh.vertex(face[0]), "one of its faces is too thin for double precision");
        }
        splits.add(faces.split(single, straight));
      }
    }
    Filling filling = new Filling(this, splits, straight);
    double[] centroid = mesh.polytope(whole).centroid();
    List<int[][]> children = regular ? filling.byPattern() : List.of();
    return children.isEmpty() ? filling.byCones(centroid) : children;
  }
}
