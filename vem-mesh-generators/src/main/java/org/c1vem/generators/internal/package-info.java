/** The mesh generators. Not exported: any release may change them. */
@NullMarked
package org.c1vem.generators.internal;

import org.jspecify.annotations.NullMarked;
