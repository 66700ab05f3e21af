/** Short vectors and plane triangulations. */
@NullMarked
package org.c1vem.api.internal.math;

import org.jspecify.annotations.NullMarked;
