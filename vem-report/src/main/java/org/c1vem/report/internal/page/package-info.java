/** Tables for the terminal and for LaTeX, and the self-contained web page of a run. */
@NullMarked
package org.c1vem.report.internal.page;

import org.jspecify.annotations.NullMarked;
