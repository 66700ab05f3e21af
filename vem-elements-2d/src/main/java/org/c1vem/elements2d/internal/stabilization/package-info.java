/** The built-in stabilisations. They serve any element, in 2D and 3D. */
@NullMarked
package org.c1vem.elements2d.internal.stabilization;

import org.jspecify.annotations.NullMarked;
