/** SVG figures: log-log plots, meshes and colour maps. */
@NullMarked
package org.c1vem.experiments.internal.figures;

import org.jspecify.annotations.NullMarked;
