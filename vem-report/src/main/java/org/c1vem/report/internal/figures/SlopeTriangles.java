package org.c1vem.report.internal.figures;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.c1vem.support.internal.text.Messages;

/** Draws reference slopes beside their curves, where they touch no curve and no other triangle. */
final class SlopeTriangles {
  private static final double CLEARANCE = 6;

  private final Svg svg;
  private final Rectangle2D frame;
  private final double aspect;
  private final List<double[]> lines;
  private final List<Rectangle2D> taken = new ArrayList<>();

  /** Takes every curve of the plot as pixels x0, y0, x1, y1 and so on. */
  SlopeTriangles(Svg svg, LogAxis x, LogAxis y, List<double[]> lines) {
    this.svg = svg;
    this.lines = lines;
    frame =
        new Rectangle2D.Double(
            x.start() + 7, y.end() + 7, x.end() - x.start() - 14, y.start() - y.end() - 14);
    aspect = y.pixelsPerDecade() / x.pixelsPerDecade();
  }

  /** Takes the nearest free place, towards the fine end. Returns false if there is none. */
  boolean draw(double[] line, double slope) {
    double run = Math.min(62, 58 / (slope * aspect));
    double rise = run * slope * aspect;
    double last = line[line.length - 2];
    for (int gap = 10; gap <= 46; gap += 6) {
      for (int side : new int[] {1, -1}) {
        for (double right = last - 8;
            right - run >= (3 * line[0] + last) / 4 - run / 2;
            right -= 8) {
          double a = height(line, right - run);
          double b = height(line, right) - rise;
          double top = side > 0 ? Math.max(a, b) + gap : Math.min(a, b) - gap;
          if (tryAt(new Line2D.Double(right - run, top, right, top + rise), side > 0, slope)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean tryAt(Line2D.Double slant, boolean below, double slope) {
    String label = fraction(slope);
    double cornerX = below ? slant.x1 : slant.x2;
    double cornerY = below ? slant.y2 : slant.y1;
    double width = Svg.width(label, 12);
    Rectangle2D rise =
        new Rectangle2D.Double(
            below ? cornerX - 4 - width : cornerX + 4, (slant.y1 + slant.y2) / 2 - 6, width, 12);
    Rectangle2D run =
        new Rectangle2D.Double(
            (slant.x1 + slant.x2) / 2 - 4, below ? cornerY + 2 : cornerY - 14, 8, 12);
    Rectangle2D all = slant.getBounds2D().createUnion(rise).createUnion(run);
    Path2D triangle = new Path2D.Double(slant);
    triangle.lineTo(cornerX, cornerY);
    triangle.closePath();
    if (!frame.contains(all)
        || taken.stream().anyMatch(all::intersects)
        || touches(triangle, rise, run)) {
      return false;
    }
    taken.add(all);
    String outline = Svg.through(slant.x1, slant.y1, slant.x2, slant.y2, cornerX, cornerY) + "Z";
    svg.path(outline, "#f2f2f2", "#444", 0.9, "");
    double anchor = below ? rise.getMaxX() : rise.getMinX();
    svg.text(anchor, rise.getMaxY() - 2, below ? "end" : "start", 12, label);
    svg.text(run.getCenterX(), run.getMaxY() - 1.5, "middle", 12, "1");
    return true;
  }

  private boolean touches(Path2D triangle, Rectangle2D rise, Rectangle2D run) {
    for (double[] line : lines) {
      for (int i = 0; i < line.length; i += 2) {
        int next = Math.min(i + 2, line.length - 2);
        double dx = line[next] - line[i];
        double dy = line[next + 1] - line[i + 1];
        int steps = 1 + (int) (Math.hypot(dx, dy) / CLEARANCE);
        for (int s = 0; s < steps; s++) {
          double left = line[i] + dx * s / steps - CLEARANCE / 2;
          double top = line[i + 1] + dy * s / steps - CLEARANCE / 2;
          Rectangle2D spot = new Rectangle2D.Double(left, top, CLEARANCE, CLEARANCE);
          if (spot.intersects(rise) || spot.intersects(run) || triangle.intersects(spot)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static double height(double[] line, double x) {
    int i = 0;
    while (i + 4 < line.length && line[i + 2] < x) {
      i += 2;
    }
    return line[i + 1] + (line[i + 3] - line[i + 1]) * (x - line[i]) / (line[i + 2] - line[i]);
  }

  private static String fraction(double slope) {
    for (int denominator = 1; denominator <= 6; denominator++) {
      double numerator = slope * denominator;
      if (denominator != 5 && Math.abs(numerator - Math.rint(numerator)) < 1e-9) {
        return Math.round(numerator) + (denominator == 1 ? "" : "/" + denominator);
      }
    }
    return Messages.number(slope, 2);
  }
}
