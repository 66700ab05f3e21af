/** Stage 6: corrects an iterate by its residual until it solves the system. */
@NullMarked
package org.c1vem.core.internal.solving;

import org.jspecify.annotations.NullMarked;
