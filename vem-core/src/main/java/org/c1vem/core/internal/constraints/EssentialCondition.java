package org.c1vem.core.internal.constraints;

import java.util.function.DoubleFunction;
import org.c1vem.api.problem.SmoothFunction;

/**
 * The condition u = g on a side.
 *
 * @param clamped whether ∂u/∂n = ∂g/∂n too
 * @param data gives g at each time
 */
public record EssentialCondition(boolean clamped, DoubleFunction<SmoothFunction> data) {
  public static EssentialCondition dirichlet(SmoothFunction g) {
    return new EssentialCondition(false, t -> g);
  }

  public static EssentialCondition clamped(SmoothFunction g) {
    return new EssentialCondition(true, t -> g);
  }
}
