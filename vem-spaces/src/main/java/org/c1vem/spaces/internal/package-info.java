/** Virtual spaces: projectors by integration by parts, from edges to faces to cells. */
@NullMarked
package org.c1vem.spaces.internal;

import org.jspecify.annotations.NullMarked;
