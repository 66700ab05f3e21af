/**
 * The host: choose a {@link org.c1vem.core.Scheme}, solve, and read the {@link
 * org.c1vem.core.Solution}.
 */
@NullMarked
package org.c1vem.core;

import org.jspecify.annotations.NullMarked;
