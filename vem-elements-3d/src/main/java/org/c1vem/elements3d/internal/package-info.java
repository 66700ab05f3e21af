/** The C¹ polyhedron element, built on the spaces of its faces. */
@NullMarked
package org.c1vem.elements3d.internal;

import org.jspecify.annotations.NullMarked;
