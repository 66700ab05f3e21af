/** The interpolation operators of the paper's section 5.5, in 2D and 3D. */
@NullMarked
package org.c1vem.elements2d.internal.interpolation;

import org.jspecify.annotations.NullMarked;
