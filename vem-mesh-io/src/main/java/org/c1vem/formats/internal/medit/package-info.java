/** The formats of Medit and FreeFEM. */
@NullMarked
package org.c1vem.formats.internal.medit;

import org.jspecify.annotations.NullMarked;
