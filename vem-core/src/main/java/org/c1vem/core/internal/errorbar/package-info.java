/** Stage 8: bounds the error in the values, by solving for it with H¹ finite elements. */
@NullMarked
package org.c1vem.core.internal.errorbar;

import org.jspecify.annotations.NullMarked;
