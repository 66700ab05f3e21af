/** Generation and refinement of meshes, as plain lists of vertices and cells. */
@NullMarked
package org.c1vem.mesh.internal.construction;

import org.jspecify.annotations.NullMarked;
