/** Local and global maximisation over a list, a box, a ball or a simplex of controls. */
@NullMarked
package org.c1vem.support.internal.optimization;

import org.jspecify.annotations.NullMarked;
