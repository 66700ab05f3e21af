/** Stage 7: evaluates the solution, and says how good it is. */
@NullMarked
package org.c1vem.core.internal.estimation;

import org.jspecify.annotations.NullMarked;
