package org.c1vem.core.internal.scaling;

import java.util.Optional;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Warning;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.math.Vectors;

/**
 * A user's problem and mesh, and the same in the coordinates in which they are solved. The scaling
 * has determinant 1, so it keeps measures, L² norms and det ∇²u.
 */
public record Units(
    AxisScaling scaling, Problem userProblem, Mesh userMesh, Problem problem, Mesh mesh) {

  /** Keeps the user's coordinates. */
  public static Units of(Problem problem, Mesh mesh) {
    return new Units(new AxisScaling(Vectors.ones(mesh.dimension())), problem, mesh, problem, mesh);
  }

  /** Keeps the user's coordinates only if the problem is tied to them. */
  public static Units of(Problem problem, Mesh mesh, AxisScaling scaling) {
    return Optional.of(scaling.factors())
        .filter(factors -> !scaling.isIdentity())
        .flatMap(problem::scaled)
        .map(scaled -> new Units(scaling, problem, mesh, scaled, mesh.scaled(scaling.factors())))
        .orElseGet(() -> of(problem, mesh));
  }

  /** Returns these units with a mesh that was made in them, by cutting or refining. */
  public Units on(Mesh other) {
    if (other.equals(mesh)) {
      return this;
    }
    Mesh shown = scaling.isIdentity() ? other : other.scaled(scaling.inverse().factors());
    return new Units(scaling, userProblem, shown, problem, other);
  }

  /** Returns derivatives by x for those by ξ. */
  public Jet toUser(Jet u) {
    return scaling.isIdentity() ? u : chain(scaling, u);
  }

  /** Returns a function of ξ for one of x. */
  public SmoothFunction fromUser(SmoothFunction v) {
    return scaling.isIdentity() ? v : xi -> chain(scaling.inverse(), v.at(scaling.undo(xi)));
  }

  private static Jet chain(AxisScaling by, Jet u) {
    return Jet.of(u.value(), by.apply(u.gradient()), by.tensor(u.hessian()));
  }

  /** The notes that came with the user's mesh are in the user's coordinates already. */
  public Warning toUser(Warning warning) {
    return userMesh.notes().contains(warning.message())
        ? warning
        : Warning.of(warning.kind(), scaling.restate(warning.message()));
  }

  /** Runs work in the scaled coordinates, and states any failure in the user's. */
  public <T> T run(Supplier<T> work) {
    return scaling.restating(
        () -> scaling.restating(work, InvalidInputException.class, InvalidInputException::new),
        ComputationException.class,
        ComputationException::new);
  }
}
