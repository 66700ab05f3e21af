/** Reading text as people save it, and writing files whole or not at all. */
@NullMarked
package org.c1vem.api.internal.files;

import org.jspecify.annotations.NullMarked;
