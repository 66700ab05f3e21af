package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** A domain in the plane of any shape, known by the loops of its boundary. */
public final class PlaneDomain {
  /** Where a segment crosses the boundary: at a fraction of its length, and a place on a curve. */
  public record Crossing(double share, int curve, double place, boolean enters) {}

  public final List<BoundaryLoop> curves;

  /** The fine polygon of each curve. */
  public final List<List<double[]>> loops;

  public final double area;
  public final double perimeter;
  public final double[] lower;
  public final double[] upper;
  private final Chords chords;
  private final int[] firstChords;
  private final IndexedPointInAreaLocator locator;

  private PlaneDomain(List<BoundaryLoop> curves) {
    this.curves = curves;
    loops = curves.stream().map(BoundaryLoop::points).toList();
    area = loops.stream().mapToDouble(Jts::area).sum();
    perimeter = curves.stream().mapToDouble(BoundaryLoop::length).sum();
    chords = new Chords(loops);
    Geometry polygons = Jts.polygons(loops);
    locator = new IndexedPointInAreaLocator(polygons);
    Envelope box = polygons.getEnvelopeInternal();
    lower = new double[] {box.getMinX(), box.getMinY()};
    upper = new double[] {box.getMaxX(), box.getMaxY()};
    firstChords = new int[curves.size() + 1];
    for (int r = 0; r < curves.size(); r++) {
      firstChords[r + 1] = firstChords[r] + loops.get(r).size();
      curves.get(r).measureBends(chords, firstChords[r], box.getDiameter());
    }
  }

  /**
   * Traces a domain finely enough for a mesh of so many cells.
   *
   * @param outline the corners of the hull or polygon, counter-clockwise
   */
  public static PlaneDomain of(Domain domain, List<double[]> outline, int cells) {
    List<BoundaryLoop> curves = BoundaryTracing.of(outline, Level.of(domain));
    double area = curves.stream().mapToDouble(curve -> Jts.area(curve.points())).sum();
    return new PlaneDomain(
        curves.stream().map(curve -> curve.refined(2e-3 * Math.sqrt(area / cells))).toList());
  }

  /** Returns a polygon's corners counter-clockwise, without collinear points. */
  public static List<double[]> trueCorners(double[][] polygon) {
    List<double[]> all = new ArrayList<>(List.of(polygon));
    if (Jts.area(all) < 0) {
      Collections.reverse(all);
    }
    // The least point is a corner of the hull, so it can be trusted to start from.
    Collections.rotate(all, -all.indexOf(Collections.min(all, Arrays::compare)));
    double roundOff = 8 * Loops.resolution(polygon);
    List<double[]> corners = new ArrayList<>(List.of(all.get(0)));
    for (int i = 1; i < all.size(); i++) {
      double[] before = corners.get(corners.size() - 1);
      double[] after = all.get((i + 1) % all.size());
      if (Math.abs(Segments.orient(before, all.get(i), after))
          > roundOff * Vectors.distance(before, after)) {
        corners.add(all.get(i));
      }
    }
    return corners;
  }

  public boolean contains(double[] x) {
    return locator.locate(Jts.coordinate(x)) == Location.INTERIOR;
  }

  /** Returns whether the boundary comes within a distance of a point. */
  public boolean isNearBoundary(double[] x, double distance) {
    return chords.nearest(x, x, distance) >= 0;
  }

  /** Returns the crossings on the way from one point to another, in order. */
  public List<Crossing> crossings(double[] from, double[] to) {
    List<Crossing> crossings = new ArrayList<>();
    for (int chord : chords.near(from, to, 0)) {
      double[] hit = chords.crossing(chord, from, to);
      if (hit.length > 0) {
        int found = Arrays.binarySearch(firstChords, chord);
        int r = found < 0 ? -found - 2 : found;
        BoundaryLoop curve = curves.get(r);
        crossings.add(
            new Crossing(
                hit[0], r, curve.wrap(curve.place(chord - firstChords[r], hit[1])), hit[2] > 0));
      }
    }
    crossings.sort(Comparator.comparingDouble(Crossing::share));
    return crossings;
  }

  /** Where two curves touch, round-off leaves the tips of two cusps just apart. This joins them. */
  public MutableMesh withCuspsJoined(MutableMesh mesh) {
    double size = Vectors.distance(lower, upper);
    double reach = BoundaryTracing.tangencyLength(BoundaryTracing.tolerance(lower, upper), size);
    List<double[]> tips = curves.stream().flatMap(curve -> curve.cusps().stream()).toList();
    for (int i = 0; i < tips.size(); i++) {
      for (double[] other : tips.subList(0, i)) {
        if (Vectors.distance(tips.get(i), other) < reach) {
          join(mesh, tips.get(i), other);
        }
      }
    }
    mesh.dropUnusedVertices();
    return mesh;
  }

  private static void join(MutableMesh mesh, double[] tip, double[] other) {
    int junction = mesh.addVertex(Loops.mean(tip, other));
    IntPredicate isTip =
        v -> Arrays.equals(mesh.vertex(v), tip) || Arrays.equals(mesh.vertex(v), other);
    mesh.cells.replaceAll(cell -> Loops.map(cell, v -> isTip.test(v) ? junction : v));
  }
}
