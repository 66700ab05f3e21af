package org.c1vem.core.internal.wiring;

import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.c1vem.api.Plugin;
import org.c1vem.api.form.Form;

/**
 * A method: all that it supplies where the user and the form say nothing.
 *
 * @param priority ranks the plugins
 * @param ruleDegree the quadrature's exactness at each order, until a form has been posed
 * @param remedies what a user can try against a wide error bar
 */
public record Defaults(
    String name,
    ToIntFunction<Plugin> priority,
    IntUnaryOperator ruleDegree,
    Set<Form.Trait> traits,
    String remedies) {
  private static final String REFINE =
      "a finer mesh, a higher order, or vem adapt --value-tolerance";

  public static final Defaults PAPER =
      new Defaults(
          "paper",
          Plugin::priority,
          m -> m == 2 ? 1 : 2 * m,
          Set.of(),
          "--method robust, " + REFINE);

  public static final Defaults ROBUST =
      new Defaults(
          "robust",
          Plugin::robustPriority,
          m -> 2 * m,
          Set.of(
              Form.Trait.RESOLVED_DATA,
              Form.Trait.COARSE_CURVES,
              Form.Trait.STABLE_WHEN_INDEFINITE),
          REFINE);
}
