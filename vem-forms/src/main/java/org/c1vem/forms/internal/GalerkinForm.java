package org.c1vem.forms.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Form;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.form.Terms;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Site;
import org.c1vem.support.internal.math.Inertia;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Labelled;

/**
 * A form that also tests with v, so that its dual problem is of second order and values converge at
 * corners. With the cell's {@link Inertia} J and width h, and the γ of A alone, it is
 *
 * <pre>
 * w Q[γ (Lu − f) (τh² Δv − v)] + w τh² (a + γch²) s(u − Π*u, v − Π*v),
 * </pre>
 *
 * where a = tr(γA J⁻¹) / tr(J⁻¹) is the diffusion across the cell, and the weight w is 1 except in
 * layers. Where Pe = |γb|h/2 is above 1, a grows by Pe − 1 and the test function gains the SUPG
 * term δ γb · ∇v, with δ = h²(Pe − 1) / (4 Pe² (m − 1)). No theorem covers it for rough A.
 */
public final class GalerkinForm extends Labelled implements Form {
  private static final Operator LAPLACIAN = Operator.laplacian();
  private static final Operator MINUS_VALUE = Operator.value().times(-1);

  private static final String NON_CONVEX =
      ". The paper's theory needs a convex domain. If there is a re-entrant corner, the solution is usually not in H²: its values then converge slowly, and its H² estimate does not";

  private final IntToDoubleFunction tau;

  /** Takes the τ of docs/which-method.md: a smaller one gives better values, and a worse ∇²u. */
  public GalerkinForm() {
    this(order -> order == 2 ? 2 : order <= 4 ? 0.1 : 0.05);
  }

  /** Takes τ as a function of the order, for the measurement that chooses it. */
  public GalerkinForm(IntToDoubleFunction tau) {
    super(
        0,
        "galerkin",
        "tests with τh²Δv − v, which gives right values at corners; observed, not proved");
    this.tau = tau;
  }

  @Override
  public int robustPriority() {
    return 20;
  }

  @Override
  public PosedForm pose(Request request) {
    CordesEquation equation = new CordesEquation(request, false);
    request
        .whyNotConvex()
        .map(reason -> Warning.of(Warning.Kind.NON_CONVEX_DOMAIN, reason + NON_CONVEX))
        .ifPresent(request::warn);
    return new Posed(equation, tau, request, new LayerWeights(request, equation));
  }

  private record Posed(
      CordesEquation scaled, IntToDoubleFunction tau, Request request, LayerWeights layers)
      implements PosedForm {
    @Override
    public void addTerms(Terms terms) {
      Polytope cell = terms.space().cell();
      Inertia inertia = Inertia.of(cell.inertia());
      double square = inertia.squaredWidth();
      double weight = tau.applyAsDouble(terms.space().order()) * square;
      Site site = terms.site();
      Optional<Coefficients> prevailing = layers.prevailing(site.cell());
      List<Coefficients> data = prevailing.map(List::of).orElseGet(() -> scaled.samples(site));
      double diffusion = data.stream().mapToDouble(k -> inertia.acrossWidth(k.a())).max().orElse(1);
      double discount = data.stream().mapToDouble(Coefficients::c).max().orElse(0);
      double peclet =
          data.stream().mapToDouble(k -> Vectors.norm(k.b())).max().orElse(0)
              * Math.sqrt(square)
              / 2;
      double share = layers.of(site.cell());
      double excess = Math.max(0, peclet - 1);
      Operator test = LAPLACIAN.times(weight).plus(MINUS_VALUE);
      // Streamline upwinding (SUPG) needs a drift that is the same for every control.
      if (excess > 0 && data.stream().allMatch(k -> Arrays.equals(k.b(), data.get(0).b()))) {
        double delta = square * excess / (4 * peclet * peclet * (terms.space().order() - 1));
        for (int i = 0; i < data.get(0).b().length; i++) {
          test = test.plus(Operator.derivative(i).times(delta * data.get(0).b()[i]));
        }
        share *= outflowWeight(site.cell(), data.get(0), Math.sqrt(square));
      }
      Equation equation =
          prevailing.<Equation>map(k -> new HarmonicWeight(scaled, k.a())).orElse(scaled);
      terms.add(equation, test.times(share));
      terms.stabilize(share * weight * (diffusion + discount * square + excess));
    }

    /**
     * Returns the weight of a cell that holds a boundary layer. Its residual is large, and the
     * Green function of points away from the layer is exponentially small there. With Pe⁻³ their
     * error is a hundredth of what it is with 1, for Pe from 10 to 100 at orders 2 to 4. The floor
     * leaves the cell's equations ten digits.
     */
    private double outflowWeight(int cell, Coefficients k, double width) {
      double peclet =
          request.boundaryNormals(cell).stream()
              .mapToDouble(
                  n ->
                      -Vectors.dot(k.b(), n)
                          * width
                          / (2 * Vectors.dot(n, Vectors.apply(k.a(), n))))
              .max()
              .orElse(0);
      return Math.max(1e-6, Math.pow(Math.max(1, peclet), -3));
    }

    @Override
    public double cellWeight(int cell) {
      return layers.of(cell);
    }

    /** Once λτh² reaches 1 on the median cell, the test function is as near Δv − λv as −v. */
    @Override
    public boolean actsAsSecondOrder(int order) {
      double[] squares =
          Spread.of(request.cellCount(), 15)
              .mapToDouble(c -> Inertia.of(request.cell(c).inertia()).squaredWidth())
              .sorted()
              .toArray();
      return scaled.lambda() * tau.applyAsDouble(order) * squares[squares.length / 2] < 1;
    }

    @Override
    public Optional<Equation> equation() {
      return Optional.of(scaled);
    }
  }
}
