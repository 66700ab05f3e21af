package org.c1vem.core.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Vectors;

/**
 * A problem's f, A, b and c, over tr A. Entries and controls are mixed with unrelated weights into
 * one number each, so a feature of any of them shows.
 */
record EquationField(Policy policy, List<Optional<Bounds>> bounds) implements Field {
  private static final int CONTROLS = 4;

  static EquationField of(Problem problem) {
    return new EquationField(
        problem.policy(),
        Stream.of(Datum.SOURCE, Datum.DIFFUSION, Datum.DRIFT, Datum.DISCOUNT)
            .map(problem.policy()::bounds)
            .toList());
  }

  boolean isConstant() {
    return bounds.stream().allMatch(known -> known.map(Bounds::isConstant).orElse(false));
  }

  @Override
  public int size() {
    return bounds.size();
  }

  @Override
  public double[] at(int cell, double[] point) {
    List<Coefficients> all = policy.samples(Site.of(cell, point));
    int count = Math.min(CONTROLS, all.size());
    double[] mixed = new double[size()];
    for (int n = 0; n < count; n++) {
      Coefficients k = all.get(n * all.size() / count);
      double weight = (1 + 0.137 * n) / (count * trace(k));
      mixed[0] += weight * k.f();
      for (int i = 0; i < k.a().length; i++) {
        mixed[1] += weight * mix(k.a()[i], i);
      }
      mixed[2] += weight * mix(k.b(), 0);
      mixed[3] += weight * k.c();
    }
    return mixed;
  }

  private static double mix(double[] row, int index) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * (1.7 - 0.618 * index - 0.271 * j * j);
    }
    return sum;
  }

  /** Takes any shape, since bad data are left for the form to report. */
  private static double trace(Coefficients k) {
    double trace = 0;
    for (int i = 0; i < k.a().length && i < k.a()[i].length; i++) {
      trace += k.a()[i][i];
    }
    return trace;
  }

  @Override
  public double[] roughness(int cell, double[][] hull) {
    double[] roughness = new double[size()];
    for (int j = 0; j < roughness.length; j++) {
      Bounds known = bounds.get(j).orElse(null);
      roughness[j] = known == null ? 0 : known.roughness(cell, hull);
    }
    if (Vectors.norm(roughness) == 0) {
      return roughness;
    }
    double trace = trace(policy.samples(Site.of(cell, Vectors.mean(hull))).get(0));
    return trace > 0 && Double.isFinite(trace) ? Vectors.times(1 / trace, roughness) : roughness;
  }
}
