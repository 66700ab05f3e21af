/** Essential boundary conditions, as u = Zx + lift(t). */
@NullMarked
package org.c1vem.core.internal.constraints;

import org.jspecify.annotations.NullMarked;
