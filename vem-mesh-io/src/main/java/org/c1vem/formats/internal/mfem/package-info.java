/** MFEM's format. */
@NullMarked
package org.c1vem.formats.internal.mfem;

import org.jspecify.annotations.NullMarked;
