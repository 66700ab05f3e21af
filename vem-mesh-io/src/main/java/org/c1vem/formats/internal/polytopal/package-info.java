/** Plain lists of polygons or polyhedra: OFF, OBJ, OVM and typ2. */
@NullMarked
package org.c1vem.formats.internal.polytopal;

import org.jspecify.annotations.NullMarked;
