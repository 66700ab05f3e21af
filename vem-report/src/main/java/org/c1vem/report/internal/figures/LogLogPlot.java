package org.c1vem.report.internal.figures;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.support.internal.geometry.Loops;

/** Curves on logarithmic axes. The legend is under the axes, so it never covers data. */
public final class LogLogPlot {
  private static final double WIDTH = 480;
  private static final double LEFT = 76;
  private static final double RIGHT = WIDTH - 18;
  private static final double TOP = 12;
  private static final double BOTTOM = 322;
  private static final double KEY = 36;

  private LogLogPlot() {}

  /** Returns the SVG of curves and of scattered points, unless there is no point to draw. */
  public static Optional<String> draw(
      String abscissa, String quantity, List<Curve> joined, List<Curve> scattered) {
    List<Curve> curves =
        Stream.concat(joined.stream(), scattered.stream())
            .filter(curve -> shown(curve).length > 0)
            .toList();
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics xs = range(curves, Curve::x);
    DoubleSummaryStatistics ys = range(curves, Curve::y);
    LogAxis x = LogAxis.around(xs.getMin(), xs.getMax(), 0.06, 0.06, LEFT, RIGHT);
    LogAxis y = LogAxis.around(ys.getMin(), ys.getMax(), 0.16, 0.07, BOTTOM, TOP);
    Svg svg = new Svg();
    axes(svg, x, y);
    svg.text((LEFT + RIGHT) / 2, BOTTOM + 41, "middle", 14, abscissa);
    svg.upright(17, (TOP + BOTTOM) / 2, 14, quantity);
    List<double[]> lines = curves.stream().map(curve -> pixels(curve, x, y)).toList();
    SlopeTriangles triangles = new SlopeTriangles(svg, x, y, lines);
    Set<Double> drawn = new HashSet<>();
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      double[] line = lines.get(i);
      if (curve.slope() > 0
          && line.length > 2
          && !drawn.contains(curve.slope())
          && triangles.draw(line, curve.slope())) {
        drawn.add(curve.slope());
      }
      CurveStyle style = new CurveStyle(curve.style(), curve.dashed());
      if (joined.contains(curve)) {
        style.line(svg, line);
      }
      for (int k = 0; k < line.length; k += 2) {
        style.marker(svg, line[k], line[k + 1]);
      }
    }
    return Optional.of(
        svg.finish(WIDTH, legend(svg, curves, joined), quantity + " against " + abscissa));
  }

  private static int[] shown(Curve curve) {
    return Loops.sortedBy(
        IntStream.range(0, curve.x().length).filter(curve::shows), i -> curve.x()[i]);
  }

  private static DoubleSummaryStatistics range(List<Curve> curves, Function<Curve, double[]> axis) {
    return curves.stream()
        .flatMapToDouble(curve -> IntStream.of(shown(curve)).mapToDouble(i -> axis.apply(curve)[i]))
        .summaryStatistics();
  }

  private static double[] pixels(Curve curve, LogAxis x, LogAxis y) {
    return IntStream.of(shown(curve))
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(x.position(curve.x()[i]), y.position(curve.y()[i])))
        .toArray();
  }

  private static void axes(Svg svg, LogAxis x, LogAxis y) {
    StringBuilder grid = new StringBuilder();
    StringBuilder marks = new StringBuilder(Svg.rectangle(LEFT, TOP, RIGHT, BOTTOM));
    for (LogAxis.Tick tick : x.ticks()) {
      double at = tick.position();
      double length = tick.digit() == 1 ? 6 : 3;
      marks.append(Svg.through(at, BOTTOM, at, BOTTOM - length));
      marks.append(Svg.through(at, TOP, at, TOP + length));
      if (tick.labelled()) {
        grid.append(Svg.through(at, TOP, at, BOTTOM));
        svg.power(at, BOTTOM + 20, "middle", tick.digit(), tick.exponent());
      }
    }
    for (LogAxis.Tick tick : y.ticks()) {
      double at = tick.position();
      double length = tick.digit() == 1 ? 6 : 3;
      marks.append(Svg.through(LEFT, at, LEFT + length, at));
      marks.append(Svg.through(RIGHT, at, RIGHT - length, at));
      if (tick.labelled()) {
        grid.append(Svg.through(LEFT, at, RIGHT, at));
        svg.power(LEFT - 6, at + 5, "end", tick.digit(), tick.exponent());
      }
    }
    svg.stroke(grid, "#e3e3e3", 0.7);
    svg.stroke(marks, Svg.INK, 0.9);
  }

  /** Returns the height of the figure. */
  private static double legend(Svg svg, List<Curve> curves, List<Curve> joined) {
    double room = WIDTH - 20;
    double widest =
        curves.stream().mapToDouble(curve -> Svg.width(curve.label(), 13)).max().orElse(0);
    double column = Math.min(room, KEY + widest + 12);
    int rows = (int) Math.ceil(curves.size() / Math.floor(room / column));
    int columns = (curves.size() + rows - 1) / rows;
    double total = columns * column;
    double left = Math.min((LEFT + RIGHT - total) / 2 + 6, WIDTH - 10 - total);
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      int place = i / rows;
      double x = left + column * place;
      double y = BOTTOM + 62 + 18 * (i % rows);
      CurveStyle style = new CurveStyle(curve.style(), curve.dashed());
      if (joined.contains(curve)) {
        style.line(svg, x, y, x + 30, y);
      }
      style.marker(svg, x + 15, y);
      svg.text(x + KEY, y + 4.5, "start", 13, Svg.fit(curve.label(), 13, column - KEY));
    }
    return BOTTOM + 58 + 18 * rows;
  }
}
