/** The polygon element. */
@NullMarked
package org.c1vem.elements2d.internal;

import org.jspecify.annotations.NullMarked;
