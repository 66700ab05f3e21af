package org.c1vem.forms.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** The checks of a problem's data that do not depend on λ, and the wording of a refusal. */
final class DataChecks {
  private DataChecks() {}

  static boolean hasLowerOrderTerms(Coefficients k) {
    return k.c() != 0 || Vectors.dot(k.b(), k.b()) != 0;
  }

  static void check(Problem problem, Coefficients k, Site site) {
    Optional<String> fault = fault(problem, k);
    if (fault.isPresent()) {
      throw refusal(problem, k, site, fault.get());
    }
  }

  static Optional<String> fault(Problem problem, Coefficients k) {
    int d = problem.dimension();
    double[][] a = k.a();
    boolean square = a.length == d && k.b().length == d;
    boolean finite = Vectors.isFinite(k.b()) && Double.isFinite(k.c());
    for (double[] row : a) {
      square &= row.length == d;
      finite &= Vectors.isFinite(row);
    }
    if (!square) {
      return Optional.of("A must be " + d + " by " + d + ", and b must have " + d + " entries");
    }
    if (!finite) {
      return Optional.of("the coefficients are not finite");
    }
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < i; j++) {
        // 4500ε: two formulas for one entry may round differently, but may not differ.
        if (Math.abs(a[i][j] - a[j][i]) > 1e-12 * (Math.abs(a[i][i]) + Math.abs(a[j][j]))) {
          return Optional.of("A is not symmetric");
        }
      }
    }
    if (!Double.isFinite(k.f())) {
      return Optional.of("f = " + k.f() + " is not finite");
    }
    return k.c() < 0
        ? Optional.of("c is negative; the equation is A:∇²u + b·∇u − cu = f with c ≥ 0")
        : Optional.empty();
  }

  /**
   * Returns |b| h / 2a, where a is the diffusion along b. Above 1, a layer is thinner than the
   * cell.
   */
  static double peclet(Coefficients k, double width) {
    double speed = Vectors.norm(k.b());
    return speed == 0
        ? 0
        : width * speed * speed * speed / (2 * Vectors.dot(k.b(), Vectors.apply(k.a(), k.b())));
  }

  static InvalidInputException refusal(Problem problem, Coefficients k, Site site, String reason) {
    String values =
        Arrays.stream(k.a()).map(Messages::point).collect(Collectors.joining(", ", "A = (", ")"));
    if (hasLowerOrderTerms(k)) {
      values += Messages.format(", b = %s, c = %s", k.b(), k.c());
    }
    if (k.control().length > 0) {
      values += ", for the control " + Messages.point(k.control());
    }
    return new InvalidInputException(
        Messages.format(
            "%s: at the point %s of cell %s, %s. There %s",
            problem.name(), site.point(), site.cell(), reason, values));
  }
}
