/** Ready-made problems, problem files and formulas. */
@NullMarked
package org.c1vem.experiments;

import org.jspecify.annotations.NullMarked;
