/** The built-in stabilisations. */
@NullMarked
package org.c1vem.forms.internal.stabilization;

import org.jspecify.annotations.NullMarked;
