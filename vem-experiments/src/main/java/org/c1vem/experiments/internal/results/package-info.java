/** The figures of a solve, and the files and text that hold them. */
@NullMarked
package org.c1vem.experiments.internal.results;

import org.jspecify.annotations.NullMarked;
