package org.c1vem.solvers.internal.iteration;

import java.util.Optional;
import java.util.function.Function;
import org.c1vem.solvers.internal.sparse.Workers;

/**
 * One way to factor a matrix.
 *
 * @param factor returns the factors, or nothing if the matrix has none of this kind
 * @param iterations how many GMRES iterations a solve may take before the next way is tried
 */
public record Attempt(Function<Workers, Optional<Factors>> factor, int iterations) {}
