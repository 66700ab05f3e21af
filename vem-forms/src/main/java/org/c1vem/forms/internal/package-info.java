/** The built-in weak forms. */
@NullMarked
package org.c1vem.forms.internal;

import org.jspecify.annotations.NullMarked;
