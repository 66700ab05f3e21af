/** What is repaired, refused and measured when listed cells become a mesh. */
@NullMarked
package org.c1vem.mesh.internal.checks;

import org.jspecify.annotations.NullMarked;
