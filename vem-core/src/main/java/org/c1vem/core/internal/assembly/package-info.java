/** Weak forms on cells and sides, and the discrete operators that they define. */
@NullMarked
package org.c1vem.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
