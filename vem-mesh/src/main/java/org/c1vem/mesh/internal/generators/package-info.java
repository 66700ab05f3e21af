/** The generators, which fill a domain with cells. */
@NullMarked
package org.c1vem.mesh.internal.generators;

import org.jspecify.annotations.NullMarked;
