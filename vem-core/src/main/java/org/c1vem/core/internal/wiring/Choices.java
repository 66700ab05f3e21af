package org.c1vem.core.internal.wiring;

import java.util.List;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.form.Form;
import org.c1vem.api.solver.LinearSolver;

/** The user's wish for each kind of plugin in a scheme. */
public record Choices(
    Choice<Form> form,
    Choice<Element> element,
    Choice<Stabilization> stabilization,
    Choice<Quadrature> quadrature,
    Choice<Interpolation> interpolation,
    Choice<LinearSolver> solver) {
  public static final Choices DEFAULTS =
      new Choices(
          Choice.any(Form.class, "form"),
          Choice.any(Element.class, "element"),
          Choice.any(Stabilization.class, "stabilization"),
          Choice.any(Quadrature.class, "quadrature"),
          Choice.any(Interpolation.class, "interpolation"),
          Choice.any(LinearSolver.class, "solver"));

  /** Refuses a name that no plugin has. */
  public void requireKnown(ClassLoader loader) {
    List.of(form, element, stabilization, quadrature, interpolation, solver)
        .forEach(choice -> choice.explicit(loader));
  }
}
