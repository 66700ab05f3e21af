/** The objects of the paper's sections 3 and 4, as plugin interfaces. */
@NullMarked
package org.c1vem.api.element;

import org.jspecify.annotations.NullMarked;
