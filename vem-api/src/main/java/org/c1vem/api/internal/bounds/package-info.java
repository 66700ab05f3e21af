/** What formulas can tell of themselves between their samples. */
@NullMarked
package org.c1vem.api.internal.bounds;

import org.jspecify.annotations.NullMarked;
