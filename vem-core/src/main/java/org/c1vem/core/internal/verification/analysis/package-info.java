/** Measurement of the constants that the paper only bounds. */
@NullMarked
package org.c1vem.core.internal.verification.analysis;

import org.jspecify.annotations.NullMarked;
