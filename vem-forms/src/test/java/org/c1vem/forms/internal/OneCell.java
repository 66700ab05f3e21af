package org.c1vem.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;

/** A request for a form on the unit square, as a mesh of one cell. */
record OneCell(
    Problem problem, Optional<String> whyNotConvex, boolean allowsNonConvex, List<String> warnings)
    implements Form.Request {
  static OneCell of(Problem.Builder problem) {
    return new OneCell(
        problem.source(p -> 3).boundary(0).build(), Optional.empty(), false, new ArrayList<>());
  }

  OneCell notConvex(boolean allowed) {
    return new OneCell(problem, Optional.of("it has a dent"), allowed, warnings);
  }

  @Override
  public ToDoubleFunction<Site> source() {
    return site -> problem.policy().samples(site).get(0).f();
  }

  @Override
  public String meshName() {
    return "square";
  }

  @Override
  public int cellCount() {
    return 1;
  }

  @Override
  public Polytope cell(int index) {
    return Polytope.polygon(new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
