/** The names of the sides on a mesh's boundary. */
@NullMarked
package org.c1vem.mesh.internal.labels;

import org.jspecify.annotations.NullMarked;
