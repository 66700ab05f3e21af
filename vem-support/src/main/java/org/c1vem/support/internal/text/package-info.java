/** The wording that messages share. */
@NullMarked
package org.c1vem.support.internal.text;

import org.jspecify.annotations.NullMarked;
