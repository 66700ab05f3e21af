/** What generation and refinement share: a mutable mesh, and level sets. */
@NullMarked
package org.c1vem.generators.internal.geometry;

import org.jspecify.annotations.NullMarked;
