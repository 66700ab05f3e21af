/** Finds the boundary of a domain that has an outline or levels. */
@NullMarked
package org.c1vem.mesh.internal.generators.levels;

import org.jspecify.annotations.NullMarked;
