/** The checks and constants of one scheme on a user's mesh. */
@NullMarked
package org.c1vem.experiments.internal.verify;

import org.jspecify.annotations.NullMarked;
