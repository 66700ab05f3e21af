/** The search for an optimal control. */
@NullMarked
package org.c1vem.api.internal.control;

import org.jspecify.annotations.NullMarked;
