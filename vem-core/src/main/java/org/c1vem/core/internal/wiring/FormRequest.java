package org.c1vem.core.internal.wiring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.text.Messages;

/** What a form is told of a problem and a mesh, which must belong together. */
record FormRequest(Problem problem, Mesh mesh, boolean allowsNonConvex, Warnings warnings)
    implements Form.Request {
  FormRequest {
    int cells = problem.cellCount().orElse(mesh.cellCount());
    if (cells != mesh.cellCount()) {
      throw new InvalidInputException(
          "%s has values for %s cells, but %s has %s"
              .formatted(problem.name(), cells, mesh.name(), mesh.cellCount()));
    }
    if (problem.dimension() != mesh.dimension()) {
      throw new InvalidInputException(
          "%s is %sD, but %s is %sD"
              .formatted(problem.name(), problem.dimension(), mesh.name(), mesh.dimension()));
    }
  }

  @Override
  public ToDoubleFunction<Site> source() {
    if (!problem.isLinear()) {
      throw new InvalidInputException(
          problem.name() + " has controls, and this form solves linear problems only");
    }
    Jet zero = Jet.constant(problem.dimension(), 0);
    return site -> {
      double f = problem.policy().optimal(site, zero, 0).f();
      if (!Double.isFinite(f)) {
        throw new InvalidInputException(
            Messages.format(
                "%s: at the point %s, f = %s is not finite", problem.name(), site.point(), f));
      }
      return f;
    };
  }

  @Override
  public String meshName() {
    return mesh.name();
  }

  @Override
  public int cellCount() {
    return mesh.cellCount();
  }

  @Override
  public Polytope cell(int index) {
    return mesh.cell(index);
  }

  @Override
  public List<double[]> boundaryNormals(int cell) {
    int d = mesh.dimension();
    return Arrays.stream(mesh.incident(d, cell, 0))
        .flatMap(v -> Arrays.stream(mesh.incident(0, v, d - 1)))
        .filter(side -> mesh.incident(d - 1, side, d).length == 1)
        .mapToObj(
            side -> Loops.unitNormal(Loops.points(mesh.incident(d - 1, side, 0), mesh::vertex)))
        .toList();
  }

  @Override
  public int[] neighbours(int cell) {
    int d = mesh.dimension();
    return Arrays.stream(mesh.incident(d, cell, d - 1))
        .mapToObj(side -> mesh.incident(d - 1, side, d))
        .mapToInt(cells -> cells.length == 1 ? -1 : cells[0] + cells[1] - cell)
        .toArray();
  }

  @Override
  public Optional<String> whyNotConvex() {
    return new TrueDomain(mesh, problem.domain()).whyNotConvex();
  }

  @Override
  public void warn(String message) {
    warnings.add(Warning.Kind.OTHER, message);
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }
}
