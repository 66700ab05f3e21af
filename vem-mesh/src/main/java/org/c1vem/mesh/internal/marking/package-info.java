/** Plugins: the rules that choose cells to refine. */
@NullMarked
package org.c1vem.mesh.internal.marking;

import org.jspecify.annotations.NullMarked;
