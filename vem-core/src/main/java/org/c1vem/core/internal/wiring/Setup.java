package org.c1vem.core.internal.wiring;

import org.c1vem.api.Warning;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;

/**
 * A problem on a mesh, with its form posed and its plugins chosen.
 *
 * @param givenVertices how many of the mesh's vertices are the user's, and not made by refinement
 */
public record Setup(
    Problem problem,
    Mesh mesh,
    Configuration config,
    PosedForm form,
    Warnings warnings,
    int givenVertices) {
  public void warn(Warning.Kind kind, String message) {
    warnings.add(kind, message);
  }

  public Setup withGivenVertices(int count) {
    return new Setup(problem, mesh, config, form, warnings, count);
  }
}
