/** What each command puts into its tables, plots and report. */
@NullMarked
package org.c1vem.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
