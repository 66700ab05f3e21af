/** The interpolations of the paper's section 5.5. */
@NullMarked
package org.c1vem.spaces.internal.interpolation;

import org.jspecify.annotations.NullMarked;
