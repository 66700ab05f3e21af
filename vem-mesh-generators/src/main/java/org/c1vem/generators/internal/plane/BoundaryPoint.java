package org.c1vem.generators.internal.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.c1vem.api.ComputationException;
import org.c1vem.generators.internal.levels.BoundaryLoop;
import org.c1vem.generators.internal.levels.Chords;

/** A boundary vertex, by its curve and its arc length there. A corner never moves. */
public record BoundaryPoint(BoundaryLoop curve, double place, boolean isCorner) {
  /** Returns the point at a fraction of the way from this one forwards to another. */
  public BoundaryPoint towards(BoundaryPoint next, double share) {
    return new BoundaryPoint(
        curve, curve.wrap(place + share * curve.span(place, next.place)), false);
  }

  public double[] onCurve() {
    return curve.onCurve(place);
  }

  /** Returns these points in order round their curve, with its corners and chord ends. */
  public static List<BoundaryPoint> around(
      BoundaryLoop curve, List<BoundaryPoint> given, double spacing) {
    List<BoundaryPoint> fixed = new ArrayList<>(given);
    Arrays.stream(curve.corners())
        .forEach(place -> fixed.add(new BoundaryPoint(curve, place, true)));
    if (fixed.isEmpty()) {
      fixed.add(new BoundaryPoint(curve, 0, false));
    }
    fixed.sort(Comparator.comparingDouble(BoundaryPoint::place));
    List<BoundaryPoint> all = new ArrayList<>();
    for (int i = 0; i < fixed.size(); i++) {
      all.add(fixed.get(i));
      for (double place :
          curve.divide(fixed.get(i).place, fixed.get((i + 1) % fixed.size()).place, spacing)) {
        all.add(new BoundaryPoint(curve, place, false));
      }
    }
    return all;
  }

  /** Halves the longer of two chords that cross, until none do. */
  public static List<List<BoundaryPoint>> untangled(List<List<BoundaryPoint>> given) {
    List<List<BoundaryPoint>> loops = given;
    for (int round = 0; round < 60; round++) {
      List<List<double[]>> points =
          loops.stream().map(loop -> loop.stream().map(BoundaryPoint::onCurve).toList()).toList();
      Chords chords = new Chords(points);
      int[] crossers = chords.crossers();
      if (Arrays.stream(crossers).allMatch(side -> side < 0)) {
        return loops;
      }
      List<List<BoundaryPoint>> finer = new ArrayList<>();
      int side = 0;
      for (List<BoundaryPoint> loop : loops) {
        List<BoundaryPoint> halved = new ArrayList<>();
        for (int i = 0; i < loop.size(); i++, side++) {
          halved.add(loop.get(i));
          if (crossers[side] >= 0 && chords.length(side) >= chords.length(crossers[side])) {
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
