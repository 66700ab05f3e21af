/** The built-in quadrature plugins. */
@NullMarked
package org.c1vem.quadrature.internal;

import org.jspecify.annotations.NullMarked;
