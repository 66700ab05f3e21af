/** Problem files in TOML. */
@NullMarked
package org.c1vem.experiments.internal.problemfile;

import org.jspecify.annotations.NullMarked;
