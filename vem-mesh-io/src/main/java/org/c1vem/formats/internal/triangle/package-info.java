/** The .node and .ele files of Triangle, TetGen and RF. */
@NullMarked
package org.c1vem.formats.internal.triangle;

import org.jspecify.annotations.NullMarked;
