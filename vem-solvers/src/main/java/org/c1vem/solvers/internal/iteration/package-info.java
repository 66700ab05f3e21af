/** Turns factors, exact or not, into solutions whose backward error is checked. */
@NullMarked
package org.c1vem.solvers.internal.iteration;

import org.jspecify.annotations.NullMarked;
