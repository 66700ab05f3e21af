/**
 * Shortcuts that the host takes where a plugin offers them. They change the speed, not the result.
 */
@NullMarked
package org.c1vem.api.internal.kernel;

import org.jspecify.annotations.NullMarked;
