/** Compact tables of a mesh's cells and of how they are joined. */
@NullMarked
package org.c1vem.mesh.internal.topology;

import org.jspecify.annotations.NullMarked;
