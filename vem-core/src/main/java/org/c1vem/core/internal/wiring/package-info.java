/** Stage 1: chooses a scheme's plugins, and poses its form. */
@NullMarked
package org.c1vem.core.internal.wiring;

import org.jspecify.annotations.NullMarked;
