/** Utilities shared by the project's modules. Not exported: any release may change them. */
@NullMarked
package org.c1vem.api.internal;

import org.jspecify.annotations.NullMarked;
