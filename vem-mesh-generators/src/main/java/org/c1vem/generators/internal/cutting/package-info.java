/** Cuts cells along the jumps and the steep contours of a function. */
@NullMarked
package org.c1vem.generators.internal.cutting;

import org.jspecify.annotations.NullMarked;
