/** The machine's memory and threads. */
@NullMarked
package org.c1vem.api.internal.machine;

import org.jspecify.annotations.NullMarked;
