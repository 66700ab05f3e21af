/** Solves in coordinates that do not depend on the units of the axes. */
@NullMarked
package org.c1vem.core.internal.scaling;

import org.jspecify.annotations.NullMarked;
