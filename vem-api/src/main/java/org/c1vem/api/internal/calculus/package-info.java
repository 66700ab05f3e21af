/** Jets, and the sets on which functions vanish. */
@NullMarked
package org.c1vem.api.internal.calculus;

import org.jspecify.annotations.NullMarked;
