/** PolyDiM's tables. */
@NullMarked
package org.c1vem.formats.internal.polydim;

import org.jspecify.annotations.NullMarked;
