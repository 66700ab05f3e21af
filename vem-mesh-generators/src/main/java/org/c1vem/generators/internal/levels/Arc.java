package org.c1vem.generators.internal.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.generators.internal.levels.ConvexBody.Hit;
import org.c1vem.support.internal.math.Vectors;

/** An arc of a plane section of a convex body, by the polar angle about a point inside. */
public final class Arc {
  /** The angle between the boundary's normals at the ends of an edge of bend 1. */
  public static final double TURN = Math.toRadians(36);

  private static final double SAMPLE_TURN = Math.toRadians(12);

  /** Along a crease every sample may be on another patch. */
  private static final int MOST_SAMPLES = 1500;

  /** Where the arc crosses a crease: the normals on either side, and the bend up to there. */
  public record Kink(double[] x, double[] before, double[] after, double bend) {
    public double[] tangent() {
      return Vectors.unit(Vectors.cross(before, after));
    }
  }

  public final List<Kink> kinks = new ArrayList<>();
  private final ConvexBody body;
  private final double[] centre;
  private final double[] first;
  private final double[] second;
  private final double[] axis;

  /** The angle of each sample, and the bend up to it. */
  private final List<double[]> samples = new ArrayList<>();

  /** Goes counter-clockwise round a unit axis between two directions; all round if equal. */
  public Arc(ConvexBody body, double[] centre, double[] axis, double[] from, double[] to) {
    this.body = body;
    this.centre = centre;
    this.axis = axis;
    first = Vectors.unit(from);
    second = Vectors.cross(axis, first);
    double end =
        Arrays.equals(from, to) ? 0 : Math.atan2(Vectors.dot(to, second), Vectors.dot(to, first));
    end += end <= 0 ? 2 * Math.PI : 0;
    samples.add(new double[2]);
    trace(0, at(0), end, at(end));
  }

  private Hit at(double angle) {
    double[] direction = Vectors.times(StrictMath.cos(angle), first);
    Vectors.addScaled(direction, StrictMath.sin(angle), second);
    return body.exit(centre, direction);
  }

  public static double angle(double[] a, double[] b) {
    return Math.atan2(Vectors.norm(Vectors.cross(a, b)), Vectors.dot(a, b));
  }

  private void trace(double from, Hit a, double to, Hit b) {
    double turn = angle(a.normal(), b.normal());
    double[] tangentA = Vectors.cross(axis, a.normal());
    double inPlane = angle(tangentA, Vectors.cross(axis, b.normal()));
    double length = Vectors.distance(a.x(), b.x());
    if ((to - from < 2 && turn < SAMPLE_TURN && ConvexBody.areSmooth(a, b))
        || samples.size() > MOST_SAMPLES) {
      samples.add(new double[] {to, bend() + Math.max(turn, inPlane / 2) / TURN});
    } else if (to - from > 2
        || (length > 1e-8 * body.size + 30 * body.roundOff && to - from > 1e-13)) {
      double middle = (from + to) / 2;
      Hit hit = at(middle);
      trace(from, a, middle, hit);
      trace(middle, hit, to, b);
    } else {
      if (turn > 1e-3) {
        double step =
            Vectors.dot(b.normal(), Vectors.minus(b.x(), a.x()))
                / Vectors.dot(b.normal(), tangentA);
        step = Math.abs(step) * Vectors.norm(tangentA) < 1e3 * length ? step : 0;
        double[] x = Vectors.plus(a.x(), Vectors.times(step, tangentA));
        kinks.add(new Kink(x, a.normal(), b.normal(), bend()));
      }
      samples.add(new double[] {to, bend()});
    }
  }

  /** Returns how many edges the arc needs, kinks apart, as a real number. */
  public double bend() {
    return samples.get(samples.size() - 1)[1];
  }

  /** Returns the point up to which the arc has the given bend. */
  public double[] pointAt(double bend) {
    int k = 1;
    while (k < samples.size() - 1 && samples.get(k)[1] < bend) {
      k++;
    }
    double[] a = samples.get(k - 1);
    double[] b = samples.get(k);
    return at(a[0] + (b[0] - a[0]) * (b[1] > a[1] ? (bend - a[1]) / (b[1] - a[1]) : 0.5)).x();
  }
}
