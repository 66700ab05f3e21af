package org.c1vem.core.internal.wiring;

import org.c1vem.api.form.PosedForm;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;

/** A problem on a mesh, with its form posed and its plugins chosen. */
public record Setup(Problem problem, Mesh mesh, Parts parts, PosedForm form, Warnings warnings) {}
