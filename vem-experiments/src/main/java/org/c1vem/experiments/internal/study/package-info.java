/** Series of solves, their rates of convergence, and the paper's experiments. */
@NullMarked
package org.c1vem.experiments.internal.study;

import org.jspecify.annotations.NullMarked;
