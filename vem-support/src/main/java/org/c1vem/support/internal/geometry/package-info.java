/** Geometry and connectivity on plain arrays. */
@NullMarked
package org.c1vem.support.internal.geometry;

import org.jspecify.annotations.NullMarked;
