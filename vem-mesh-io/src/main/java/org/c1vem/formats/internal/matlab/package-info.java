/** Meshes in MATLAB files. */
@NullMarked
package org.c1vem.formats.internal.matlab;

import org.jspecify.annotations.NullMarked;
