/** Formulas: parsed into a graph of shared subexpressions, differentiated there, and compiled. */
@NullMarked
package org.c1vem.formula.internal;

import org.jspecify.annotations.NullMarked;
