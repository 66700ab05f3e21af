/** The host's implementation. Not exported: any release may change it. */
@NullMarked
package org.c1vem.core.internal;

import org.jspecify.annotations.NullMarked;
