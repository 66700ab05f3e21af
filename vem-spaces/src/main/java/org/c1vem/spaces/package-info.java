/** The toolkit for C¹ virtual elements: from degrees of freedom to a local space. */
@NullMarked
package org.c1vem.spaces;

import org.jspecify.annotations.NullMarked;
