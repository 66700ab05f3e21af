package org.c1vem.core.internal;

import org.c1vem.api.form.Operator;
import org.c1vem.api.form.Terms;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.constraints.ConstraintsBuilder;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Choices;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Options;
import org.c1vem.core.internal.wiring.Wiring;
import org.c1vem.formula.internal.CompiledFormula;
import org.c1vem.mesh.Meshes;

/** Spaces and functions for the tests of the host's packages. */
public final class Fixtures {
  public static final Domain UNIT_SQUARE = Domain.box(new double[] {0, 0}, new double[] {1, 1});
  public static final SmoothFunction ZERO = x -> Jet.constant(x.length, 0);

  private Fixtures() {}

  public static Wiring wiring(int order) {
    return new Wiring(
        Options.of(Choices.DEFAULTS, order, Fixtures.class.getClassLoader()), Defaults.ROBUST);
  }

  public static Space space(Domain domain, String mesh, int order) {
    return new Space(Meshes.generate(mesh, domain, 1), wiring(order).config(domain.dimension()));
  }

  public static ConstraintsBuilder conditions(Space space, Domain domain) {
    return new ConstraintsBuilder(
        space, new Boundary(space.mesh(), domain, space.config()), "test");
  }

  public static SmoothFunction formula(String text) {
    return new CompiledFormula(text);
  }

  public static double valueAt(Space space, double[] dofs, double... point) {
    return space.function(dofs).inCell(space.mesh().locate(point).orElseThrow(), point).value();
  }

  /** Adds ∫ ∇u · ∇v, stabilised at its own scale. */
  public static void addDirichletForm(Terms terms) {
    for (int i = 0; i < terms.space().cell().dimension(); i++) {
      terms.add(Operator.derivative(i), Operator.derivative(i));
    }
    terms.stabilize(0.01 * Math.pow(terms.space().cell().diameter(), 2));
  }

  /** Adds ∫ ∇²u : ∇²v, stabilised. */
  public static void addBendingForm(Terms terms) {
    for (int i = 0; i < terms.space().cell().dimension(); i++) {
      for (int j = 0; j < terms.space().cell().dimension(); j++) {
        terms.add(Operator.derivative(i, j), Operator.derivative(i, j));
      }
    }
    terms.stabilize(1);
  }
}
