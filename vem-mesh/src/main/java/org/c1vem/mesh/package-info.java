/** Meshes of polygons and polyhedra: topology, quality, generators, refinement and files. */
@NullMarked
package org.c1vem.mesh;

import org.jspecify.annotations.NullMarked;
