/** Splitting marked cells. */
@NullMarked
package org.c1vem.mesh.internal.refinement;

import org.jspecify.annotations.NullMarked;
