/** Clips polygons to a plane domain, then merges and smooths them. */
@NullMarked
package org.c1vem.generators.internal.plane;

import org.jspecify.annotations.NullMarked;
