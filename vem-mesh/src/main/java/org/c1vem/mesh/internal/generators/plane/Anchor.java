package org.c1vem.mesh.internal.generators.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.c1vem.mesh.internal.generators.levels.Rim;

/** Where on the boundary a vertex is. One at a corner never moves. */
public record Anchor(Rim rim, double place, boolean isCorner) {
  /** Returns the anchor at a share of the way from this one forwards to another. */
  public Anchor towards(Anchor next, double share) {
    return new Anchor(rim, rim.wrap(place + share * rim.span(place, next.place)), false);
  }

  public double[] exactly() {
    return rim.exactly(place);
  }

  /** Returns these anchors in order round their rim, with its corners and the ends of its chords. */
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
      for (double place : rim.divide(fixed.get(i).place, fixed.get((i + 1) % fixed.size()).place, spacing)) {
        all.add(new Anchor(rim, place, false));
      }
    }
    return all;
  }
}
