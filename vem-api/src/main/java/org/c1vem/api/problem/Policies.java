package org.c1vem.api.problem;

import java.util.List;
import java.util.function.Function;
import org.c1vem.api.internal.control.ControlSet;

/**
 * Policies that search a finite list or a box of controls. They optimise γ(Lu − f), label the
 * result with its control, and refuse any control they meet whose data are not finite or lie
 * outside the Cordes condition.
 *
 * <p>A box, of up to six parameters, is sampled on a lattice (32 points for one parameter, 12² for
 * two, 7³ for three), and the best local maxima are refined to round-off. A peak narrower than the
 * lattice can be missed.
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
  }

  private Policies() {}

  /** Returns the supremum over a list of controls. The first among equals is chosen. */
  public static Policy sup(List<double[]> controls, Family family) {
    return new SearchPolicy(1, ControlSet.finite(controls), family);
  }

  /** Returns the infimum over a list of controls. The first among equals is chosen. */
  public static Policy inf(List<double[]> controls, Family family) {
    return new SearchPolicy(-1, ControlSet.finite(controls), family);
  }

  /** Returns the supremum over the box of controls with the given opposite corners. */
  public static Policy sup(double[] lower, double[] upper, Family family) {
    return new SearchPolicy(1, ControlSet.box(lower, upper), family);
  }

  /** Returns the infimum over the box of controls with the given opposite corners. */
  public static Policy inf(double[] lower, double[] upper, Family family) {
    return new SearchPolicy(-1, ControlSet.box(lower, upper), family);
  }
}
