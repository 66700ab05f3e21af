package org.c1vem.mesh.internal.generators.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.mesh.internal.generators.levels.Jts;
import org.c1vem.mesh.internal.generators.levels.Rim;
import org.c1vem.support.internal.math.Vectors;

/** Where on the boundary a vertex is. One at a corner never moves. */
public record Anchor(Rim rim, double place, boolean isCorner) {
  /** Returns the anchor at a share of the way from this one forwards to another. */
  public Anchor towards(Anchor next, double share) {
    return new Anchor(rim, rim.wrap(place + share * rim.span(place, next.place)), false);
  }

  public double[] exactly() {
    return rim.exactly(place);
  }

  /**
   * Returns these anchors in order round their rim, with its corners and the ends of its chords.
   */
  public static List<Anchor> around(Rim rim, List<Anchor> given, double spacing) {
    List<Anchor> fixed = new ArrayList<>(given);
    Arrays.stream(rim.corners()).forEach(place -> fixed.add(new Anchor(rim, place, true)));
    if (fixed.isEmpty()) {
      fixed.add(new Anchor(rim, 0, false));
    }
    fixed.sort(Comparator.comparingDouble(Anchor::place));
    List<Anchor> all = new ArrayList<>();
    for (int i = 0; i < fixed.size(); i++) {
      all.add(fixed.get(i));
      for (double place :
          rim.divide(fixed.get(i).place, fixed.get((i + 1) % fixed.size()).place, spacing)) {
        all.add(new Anchor(rim, place, false));
      }
    }
    return all;
  }

  /**
   * Returns loops of anchors in which the longer of two chords that cross is halved, until none do.
   */
  public static List<List<Anchor>> untangled(List<List<Anchor>> given) {
    List<List<Anchor>> loops = given;
    for (int round = 0; round < 60; round++) {
      List<List<double[]>> points =
          loops.stream().map(loop -> loop.stream().map(Anchor::exactly).toList()).toList();
      int[] crossers = Jts.crossers(points);
      if (Arrays.stream(crossers).allMatch(side -> side < 0)) {
        return loops;
      }
      double[] lengths =
          points.stream()
              .flatMapToDouble(
                  loop ->
                      IntStream.range(0, loop.size())
                          .mapToDouble(
                              i -> Vectors.distance(loop.get(i), loop.get((i + 1) % loop.size()))))
              .toArray();
      List<List<Anchor>> finer = new ArrayList<>();
      int side = 0;
      for (List<Anchor> loop : loops) {
        List<Anchor> halved = new ArrayList<>();
        for (int i = 0; i < loop.size(); i++, side++) {
          halved.add(loop.get(i));
          if (crossers[side] >= 0 && lengths[side] >= lengths[crossers[side]]) {
            halved.add(loop.get(i).towards(loop.get((i + 1) % loop.size()), 0.5));
          }
        }
        finer.add(halved);
      }
      loops = finer;
    }
    throw new ComputationException("the domain is too thin for chords to follow its boundary");
  }
}
