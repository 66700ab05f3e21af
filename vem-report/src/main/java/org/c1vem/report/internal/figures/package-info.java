/** SVG figures: log-log plots, meshes and colour maps. */
@NullMarked
package org.c1vem.report.internal.figures;

import org.jspecify.annotations.NullMarked;
