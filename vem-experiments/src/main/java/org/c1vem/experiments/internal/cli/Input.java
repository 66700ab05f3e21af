package org.c1vem.experiments.internal.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Adaptivity;
import org.c1vem.core.Scheme;
import org.c1vem.core.Solution;
import org.c1vem.mesh.Mesh;

/**
 * A problem and a mesh that fit each other, with the warnings about the problem on that mesh.
 *
 * @param generator made the mesh, unless a file did
 */
record Input(
    Problem problem,
    Mesh mesh,
    Optional<Function<Domain, Mesh>> generator,
    List<String> warnings,
    double meshSeconds) {
  Input(Problem problem, Mesh mesh, List<String> warnings, double meshSeconds) {
    this(problem, mesh, Optional.empty(), warnings, meshSeconds);
  }

  Solution solve(Scheme scheme) {
    return generator.isEmpty()
        ? scheme.solve(problem, mesh)
        : scheme.solve(problem, generator.get());
  }

  Adaptivity.Outcome adapt(Adaptivity loop, Scheme scheme) {
    return generator.isEmpty()
        ? loop.solve(scheme, problem, mesh)
        : loop.solve(scheme, problem, generator.get());
  }
}
