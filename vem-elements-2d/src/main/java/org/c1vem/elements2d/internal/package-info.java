/** The hierarchical spaces of the paper's section 5, written once for polygons and polyhedra. */
@NullMarked
package org.c1vem.elements2d.internal;

import org.jspecify.annotations.NullMarked;
