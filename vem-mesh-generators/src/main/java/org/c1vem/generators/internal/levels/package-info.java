/** Finds the boundary of a domain that is given by level sets. */
@NullMarked
package org.c1vem.generators.internal.levels;

import org.jspecify.annotations.NullMarked;
