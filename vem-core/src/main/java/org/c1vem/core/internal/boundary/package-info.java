/** The geometry of the boundary: its sides, corners and curves. */
@NullMarked
package org.c1vem.core.internal.boundary;

import org.jspecify.annotations.NullMarked;
