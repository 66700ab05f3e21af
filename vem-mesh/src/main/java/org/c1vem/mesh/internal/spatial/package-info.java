/** Geometry on a mesh's tables: tolerances, facets, searching, hulls and kernels. */
@NullMarked
package org.c1vem.mesh.internal.spatial;

import org.jspecify.annotations.NullMarked;
