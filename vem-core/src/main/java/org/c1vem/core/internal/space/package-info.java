/** The discrete space on a mesh: local spaces, functions and interpolation. */
@NullMarked
package org.c1vem.core.internal.space;

import org.jspecify.annotations.NullMarked;
