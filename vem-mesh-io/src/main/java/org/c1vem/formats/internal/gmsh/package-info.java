/** Gmsh's MSH format. */
@NullMarked
package org.c1vem.formats.internal.gmsh;

import org.jspecify.annotations.NullMarked;
