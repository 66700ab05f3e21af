/** The weak form as a plugin, and the operators in which it is written. */
@NullMarked
package org.c1vem.api.form;

import org.jspecify.annotations.NullMarked;
