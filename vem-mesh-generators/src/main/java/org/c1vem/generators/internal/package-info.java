/** The mesh generators. docs/mesh-parameters.md measures the effect of their thresholds. */
@NullMarked
package org.c1vem.generators.internal;

import org.jspecify.annotations.NullMarked;
