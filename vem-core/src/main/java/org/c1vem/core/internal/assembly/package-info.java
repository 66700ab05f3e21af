/** Stage 5: builds the cells' spaces and forms, and adds them into the system. */
@NullMarked
package org.c1vem.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
