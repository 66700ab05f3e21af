/** Tables for the terminal and for LaTeX, and the self-contained web page of a run. */
@NullMarked
package org.c1vem.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
