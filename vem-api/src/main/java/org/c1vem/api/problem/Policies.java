package org.c1vem.api.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.optimization.Chart;
import org.c1vem.support.internal.optimization.ControlRegion;
import org.c1vem.support.internal.optimization.ControlSet;

/**
 * Policies that search a list, a box, a ball or a simplex of controls. They optimise γ(Lu − f),
 * label the result with its control, and refuse any control they meet whose data are not finite or
 * whose A is not positive definite.
 *
 * <p>A continuum, of up to six dimensions, is sampled on a lattice (32 points for one, 12² for two,
 * 7³ for three), and the best local maxima are refined to round-off. That can miss a narrow peak,
 * so a solve checks its final policy with a denser search, adopts what that finds, and warns.
 */
public final class Policies {
  /** The equations among which a policy chooses: {@code site -> control -> coefficients}. */
  @FunctionalInterface
  public interface Family {
    /**
     * Returns the coefficients at a site as a function of the control, which it must not change.
     * That function is called many times, so do here whatever does not depend on the control.
     */
    Function<double[], Coefficients> at(Site site);

    /** Returns what is known of a datum between samples, over all controls, if anything. */
    default Optional<Bounds> bounds(Datum datum) {
      return Optional.empty();
    }

    /** Returns the same for the parts of the data that depend on the position alone. */
    default Optional<Bounds> boundsInSpace() {
      return Optional.empty();
    }

    /** Returns a manufactured solution. To f is then added the function of x that makes it one. */
    default Optional<SmoothFunction> solution() {
      return Optional.empty();
    }

    /**
     * Returns interval bounds of γ(Lu − f − extraSource), negated for an infimum. With them the
     * check of the search is a branch and bound, which can prove that no control is better.
     */
    default Optional<ObjectiveBounds> objectiveBounds(
        Site site, Jet u, double extraSource, double lambda) {
      return Optional.empty();
    }

    /**
     * Returns the same with the γ of {@link Problem#scaled scaled coordinates}, which is that of
     * sᵢAᵢⱼsⱼ, sᵢbᵢ and c. The site and u are in this family's own coordinates.
     */
    default Optional<ObjectiveBounds> objectiveBounds(
        Site site, Jet u, double extraSource, double lambda, double[] factors) {
      return Optional.empty();
    }
  }

  /**
   * Interval bounds in the coordinates t of the unit cube that is mapped onto the controls. A box
   * is mapped affinely. A ball has the radius Rt₀ and the hyperspherical angles πtᵢ, the last being
   * 2.25πtᵢ. In a simplex, tᵢ is the share that weight i takes of what the earlier ones leave.
   */
  @FunctionalInterface
  public interface ObjectiveBounds {
    /**
     * Returns the least and the greatest value on a box of t, then those of each partial
     * derivative, which are infinite where the objective jumps.
     */
    double[][] on(double[] low, double[] high);
  }

  private Policies() {}

  /** Returns the supremum over a list of controls. The first among equals is chosen. */
  public static Policy sup(List<double[]> controls, Family family) {
    return new SearchPolicy(1, ControlSet.finite(controls, InvalidInputException::new), family);
  }

  /** Returns the infimum over a list of controls. The first among equals is chosen. */
  public static Policy inf(List<double[]> controls, Family family) {
    return new SearchPolicy(-1, ControlSet.finite(controls, InvalidInputException::new), family);
  }

  /** Returns the supremum over the box of controls with the given opposite corners. */
  public static Policy sup(double[] lower, double[] upper, Family family) {
    return over(1, Chart.Box.of(lower, upper, InvalidInputException::new), family);
  }

  /** Returns the infimum over the box of controls with the given opposite corners. */
  public static Policy inf(double[] lower, double[] upper, Family family) {
    return over(-1, Chart.Box.of(lower, upper, InvalidInputException::new), family);
  }

  /**
   * Returns the supremum over the controls with so many parameters whose length is at most a
   * radius.
   */
  public static Policy supOverBall(int parameters, double radius, Family family) {
    return over(1, Chart.Ball.of(parameters, radius, InvalidInputException::new), family);
  }

  /**
   * Returns the infimum over the controls with so many parameters whose length is at most a radius.
   */
  public static Policy infOverBall(int parameters, double radius, Family family) {
    return over(-1, Chart.Ball.of(parameters, radius, InvalidInputException::new), family);
  }

  /** Returns the supremum over so many weights, which are not negative and add up to 1. */
  public static Policy supOverSimplex(int weights, Family family) {
    return over(1, Chart.Simplex.of(weights, InvalidInputException::new), family);
  }

  /** Returns the infimum over so many weights, which are not negative and add up to 1. */
  public static Policy infOverSimplex(int weights, Family family) {
    return over(-1, Chart.Simplex.of(weights, InvalidInputException::new), family);
  }

  private static Policy over(int sign, Chart chart, Family family) {
    return new SearchPolicy(sign, new ControlRegion(chart), family);
  }
}
