/** Reading text as people save it, and writing files whole or not at all. */
@NullMarked
package org.c1vem.support.internal.files;

import org.jspecify.annotations.NullMarked;
