/** Formulas: parsed into a graph of shared subexpressions, differentiated there, and compiled. */
@NullMarked
package org.c1vem.experiments.internal.formula;

import org.jspecify.annotations.NullMarked;
