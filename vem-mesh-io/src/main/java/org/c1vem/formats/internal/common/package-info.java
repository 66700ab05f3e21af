/** What the formats share: a tokeniser, the standard cells, limits and file signatures. */
@NullMarked
package org.c1vem.formats.internal.common;

import org.jspecify.annotations.NullMarked;
