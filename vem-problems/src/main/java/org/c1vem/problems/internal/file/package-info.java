/** Problem files in TOML. */
@NullMarked
package org.c1vem.problems.internal.file;

import org.jspecify.annotations.NullMarked;
