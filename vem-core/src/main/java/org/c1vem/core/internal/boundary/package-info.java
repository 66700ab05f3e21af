/** Stage 3: reads the shape of the boundary, and imposes the boundary condition. */
@NullMarked
package org.c1vem.core.internal.boundary;

import org.jspecify.annotations.NullMarked;
