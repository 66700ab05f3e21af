package org.c1vem.problems.internal.file;

import java.util.List;
import java.util.function.BiFunction;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Site;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** Tests at sample points whether a stated exact solution fits the stated f. */
final class ExactResidual {
  /** The share of the equation's terms that constants typed with seven digits can leave. */
  private static final double TOLERANCE = 1e-6;

  private double largest;
  private double scale;
  private double[] place = {};

  private ExactResidual() {}

  static List<String> ofSource(
      SmoothFunction exact, BiFunction<Site, Jet, Coefficients> equation, List<Site> sites) {
    ExactResidual found = new ExactResidual();
    for (Site site : sites) {
      Jet u = exact.at(site.point());
      Coefficients k = equation.apply(site, u);
      double terms = Math.abs(k.f()) + Math.abs(k.c() * u.value());
      for (int i = 0; i < k.a().length; i++) {
        terms += Vectors.norm(k.a()[i]) * Vectors.norm(u.hessian()[i]);
        terms += Math.abs(k.b()[i] * u.gradient()[i]);
      }
      found.add(site.point(), k.residual(u), terms);
    }
    String text =
        "exact does not solve the equation with this f: the residual is %s at %s;"
            + " the errors are measured against a function that is not the solution";
    return Math.abs(found.largest) > TOLERANCE * found.scale
        ? List.of(Messages.format(text, found.largest, found.place))
        : List.of();
  }

  /** Data that are not finite are left for the solve to refuse. */
  private void add(double[] point, double difference, double size) {
    if (Double.isFinite(difference) && Double.isFinite(size)) {
      scale = Math.max(scale, Math.abs(size));
      if (Math.abs(difference) > Math.abs(largest)) {
        largest = difference;
        place = point;
      }
    }
  }
}
