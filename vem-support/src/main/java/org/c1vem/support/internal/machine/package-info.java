/** The machine's memory and threads. */
@NullMarked
package org.c1vem.support.internal.machine;

import org.jspecify.annotations.NullMarked;
