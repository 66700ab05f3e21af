package org.c1vem.problems.internal.file;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * Looks along lines for a jump in a function or in its gradient. Bisection follows the change that
 * the next derivative does not explain, and only a jump keeps that as the interval shrinks.
 */
record KinkSearch(SmoothFunction u, Predicate<double[]> inside) {
  /** A free choice. At most one jump is followed in each piece of a line. */
  private static final int PIECES = 48;

  /** They leave 2⁻³⁶/48 = 3e-13 of a line, which is still above the round-off of its points. */
  private static final int BISECTIONS = 36;

  /**
   * A jump keeps half its size over so many bisections. The change in |x|^α does only if α < 0.1.
   */
  private static final int LAST = 10;

  /** The relative jump that constants typed with seven digits can leave. */
  private static final double TOLERANCE = 1e-6;

  /** What may jump. */
  private enum Part {
    VALUE("exact jumps by "),
    GRADIENT("exact has a kink: its gradient jumps by ");

    final String fault;

    Part(String fault) {
      this.fault = fault;
    }

    double[] of(Jet u) {
      return this == VALUE ? new double[] {u.value()} : u.gradient();
    }

    double[][] slopes(Jet u) {
      return this == VALUE ? new double[][] {u.gradient()} : u.hessian();
    }

    double change(Sample a, Sample b) {
      return Vectors.distance(of(a.jet), of(b.jet));
    }

    double unexplained(Sample a, Sample b) {
      double[] step = Vectors.minus(b.point, a.point);
      double[] expected =
          Vectors.mean(Vectors.apply(slopes(a.jet), step), Vectors.apply(slopes(b.jet), step));
      double[] change = Vectors.minus(of(b.jet), of(a.jet));
      return Vectors.isFinite(expected) ? Vectors.distance(change, expected) : Vectors.norm(change);
    }
  }

  private record Sample(double[] point, Jet jet) {}

  /** Returns a warning if a line, given by its ends, meets a jump inside the domain. */
  static Optional<String> check(
      SmoothFunction exact, List<double[][]> lines, Predicate<double[]> inside) {
    KinkSearch search = new KinkSearch(exact, inside);
    List<Sample[]> rows = lines.stream().map(search::sample).toList();
    return search.find(Part.VALUE, rows).or(() -> search.find(Part.GRADIENT, rows));
  }

  private Sample[] sample(double[][] ends) {
    Sample[] row = new Sample[PIECES + 1];
    double[] along = Vectors.minus(ends[1], ends[0]);
    for (int i = 0; i <= PIECES; i++) {
      row[i] = at(Vectors.plus(ends[0], Vectors.times(1.0 * i / PIECES, along)));
    }
    return row;
  }

  private Sample at(double[] point) {
    return new Sample(point, u.at(point));
  }

  private Optional<String> find(Part part, List<Sample[]> rows) {
    DoubleSummaryStatistics sizes =
        rows.stream()
            .mapToDouble(row -> part.change(row[PIECES / 3], row[2 * PIECES / 3]))
            .filter(Double::isFinite)
            .summaryStatistics();
    for (Sample[] row : rows) {
      for (int i = 0; i < PIECES; i++) {
        double least = TOLERANCE * sizes.getAverage() + 1e-10 * Vectors.norm(part.of(row[i].jet));
        Optional<String> found = bisect(part, row[i], row[i + 1], least);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> bisect(Part part, Sample from, Sample to, double least) {
    Sample a = from;
    Sample b = to;
    double[] changes = new double[BISECTIONS];
    int steps = 0;
    while (steps < BISECTIONS) {
      if (!(part.unexplained(a, b) > least)) {
        return Optional.empty();
      }
      changes[steps++] = part.change(a, b);
      Sample middle = at(Vectors.mean(a.point, b.point));
      // Within round-off of a kink, as of acos(cos x), a formula may have no slope.
      if (!Vectors.isFinite(part.of(middle.jet))) {
        break;
      }
      if (part.unexplained(a, middle) > part.unexplained(middle, b)) {
        b = middle;
      } else {
        a = middle;
      }
    }
    double size = changes[steps - 1];
    double before = steps > LAST ? changes[steps - 1 - LAST] : Double.POSITIVE_INFINITY;
    double[] along = Vectors.minus(to.point, from.point);
    return size > Math.max(least, before / 2) && isCrossed(a.point, along)
        ? Optional.of(
            Messages.format(
                "%s%s at %s. So it is not in H², and solves the equation with no f; the errors are measured against a function that is not the solution",
                part.fault, Messages.number(size, 3), tidy(a.point, Vectors.norm(along))))
        : Optional.empty();
  }

  /** A jump on the boundary, such as the cut of an angle, or in a slit does no harm. */
  private boolean isCrossed(double[] point, double[] along) {
    return DoubleStream.of(0, -1e-5, 1e-5, -1e-2, 1e-2)
        .allMatch(share -> inside.test(Vectors.plus(point, Vectors.times(share, along))));
  }

  /** Rounds to 0 a coordinate below 1e-9 of a piece: bisection leaves 2⁻³⁶ = 1.5e-11 of one. */
  private static double[] tidy(double[] point, double length) {
    return DoubleStream.of(point).map(x -> Math.abs(x) < 1e-9 * length ? 0 : x).toArray();
  }
}
