/** The plugin interface for linear solvers, on one process or many. */
@NullMarked
package org.c1vem.api.solver;

import org.jspecify.annotations.NullMarked;
