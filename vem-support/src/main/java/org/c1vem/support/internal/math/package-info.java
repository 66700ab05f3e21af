/** Short vectors and plane triangulations. */
@NullMarked
package org.c1vem.support.internal.math;

import org.jspecify.annotations.NullMarked;
