/** Formulas: parsed into a graph of shared subexpressions, differentiated there, and compiled. */
@NullMarked
package org.c1vem.problems.internal.formula;

import org.jspecify.annotations.NullMarked;
