package org.c1vem.experiments.internal.cli;

import java.util.List;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;

/** A problem and a mesh that fit each other, with the warnings about the problem on that mesh. */
record Input(Problem problem, Mesh mesh, List<String> warnings, double meshSeconds) {}
