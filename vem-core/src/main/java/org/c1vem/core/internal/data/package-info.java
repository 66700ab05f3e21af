/** Stage 4: finds where the data are rough, and rules that resolve them there. */
@NullMarked
package org.c1vem.core.internal.data;

import org.jspecify.annotations.NullMarked;
