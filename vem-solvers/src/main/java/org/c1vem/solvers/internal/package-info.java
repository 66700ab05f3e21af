/** The linear solver plugins, and the checked iteration that they share. */
@NullMarked
package org.c1vem.solvers.internal;

import org.jspecify.annotations.NullMarked;
