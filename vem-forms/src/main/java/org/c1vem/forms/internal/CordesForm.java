package org.c1vem.forms.internal;

import java.util.Optional;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.form.Terms;
import org.c1vem.support.internal.text.Labelled;

/**
 * The form of the paper's section 4, with lower-order terms after Smears and Süli (2014):
 *
 * <pre>
 * Q[γ (Lu − f) (Δv − λv)] + (1 + λh²)² s(u − Π*u, v − Π*v)
 * </pre>
 */
public final class CordesForm extends Labelled implements Form {
  public CordesForm() {
    super(
        10,
        "cordes",
        "the paper's form, which tests with Δv; proved to converge on convex domains");
  }

  @Override
  public PosedForm pose(Request request) {
    request.whyNotConvex().ifPresent(reason -> admitNonConvex(request, reason));
    CordesEquation equation = new CordesEquation(request, true);
    return new Posed(
        equation, Operator.laplacian().plus(Operator.value().times(-equation.lambda())));
  }

  private static void admitNonConvex(Request request, String reason) {
    if (!request.allowsNonConvex()) {
      throw new InvalidInputException(
          request.meshName()
              + ": "
              + reason
              + ". The paper's form needs a convex domain: elsewhere the solution is usually not in H², and the scheme converges to another function."
              + " If you know that yours is in H², allow non-convex domains (--allow-nonconvex); otherwise use --method robust with its own form");
    }
    request.warn(
        Warning.of(
            Warning.Kind.NON_CONVEX_DOMAIN,
            reason + "; the result is right only if the solution is in H²"));
  }

  private record Posed(CordesEquation scaled, Operator test) implements PosedForm {
    @Override
    public void addTerms(Terms terms) {
      terms.add(scaled, test);
      double h = terms.space().cell().diameter();
      double growth = 1 + scaled.lambda() * h * h;
      terms.stabilize(growth * growth);
    }

    /** The paper's single point cannot integrate products of values. */
    @Override
    public int quadratureDegree(int order) {
      return order == 2 && !scaled.hasLowerOrderTerms() ? 1 : 2 * order;
    }

    @Override
    public Optional<Equation> equation() {
      return Optional.of(scaled);
    }
  }
}
