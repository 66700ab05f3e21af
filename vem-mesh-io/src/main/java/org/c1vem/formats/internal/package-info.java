/** Chooses the format of a mesh file. Not exported: any release may change it. */
@NullMarked
package org.c1vem.formats.internal;

import org.jspecify.annotations.NullMarked;
