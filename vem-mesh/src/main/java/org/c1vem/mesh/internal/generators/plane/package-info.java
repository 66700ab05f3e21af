/** Cuts cells to a plane domain of any shape, and improves them at its boundary. */
@NullMarked
package org.c1vem.mesh.internal.generators.plane;

import org.jspecify.annotations.NullMarked;
