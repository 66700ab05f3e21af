package org.c1vem.mesh.internal.spatial;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The side that faces another across a crack.
 *
 * @param side its place in the list of sides
 * @param gap its distance from the other's centre: negative if their cells overlap, and 0 if
 *     doubles or the faces' warps do not resolve it
 */
public record Opposite(int side, double gap) {
  /**
   * A chord of 60° meets the chords of its halves at 15°, and is 0.13 of their length from them.
   */
  private static final double ANTIPARALLEL = -0.9;

  private static final double WIDEST = 0.25;

  /**
   * The centre may be over a joint of the other face, or this share of its side's width from it.
   */
  private static final double AT_JOINT = 0.1;

  /**
   * Returns for each side the nearest that faces it, if one is close beside its width.
   *
   * @param sides turned so that their normals point out of their cells
   * @param searched is told of each side and its number of candidates
   */
  public static @Nullable Opposite[] ofAll(Facet[] sides, BiConsumer<Facet, Integer> searched) {
    BoxTree tree = new BoxTree(3, Arrays.stream(sides).map(Facet::box));
    @Nullable Opposite[] all = new Opposite[sides.length];
    for (int s = 0; s < sides.length; s++) {
      Facet side = sides[s];
      double[] centre = Loops.mean(side.points);
      double width = side.width();
      double nearest = WIDEST * width;
      int[] near = tree.find(BoxTree.boxOf(centre), nearest);
      searched.accept(side, near.length);
      for (int t : near) {
        Facet other = sides[t];
        double gap = other.height(centre);
        if (Vectors.dot(side.normal, other.normal) < ANTIPARALLEL
            && Math.abs(gap) < nearest
            && other.holds(
                Vectors.minus(centre, Vectors.times(gap, other.normal)), AT_JOINT * width, width)) {
          nearest = Math.abs(gap);
          double unresolved = other.roundOff() + 2 * (side.warp + other.warp);
          all[s] = new Opposite(t, nearest > unresolved ? gap : 0);
        }
      }
    }
    return all;
  }
}
