/** The wording that messages share. */
@NullMarked
package org.c1vem.api.internal.text;

import org.jspecify.annotations.NullMarked;
