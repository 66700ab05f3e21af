/** Solution methods for any discrete operator. None knows which equation it solves. */
@NullMarked
package org.c1vem.core.internal.drivers;

import org.jspecify.annotations.NullMarked;
