/** Local refinement of polygons and polyhedra. */
@NullMarked
package org.c1vem.generators.internal.refinement;

import org.jspecify.annotations.NullMarked;
