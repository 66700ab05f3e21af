/** Test kits for plugins: extend one class, supply the plugin, and inherit the specification. */
@NullMarked
package org.c1vem.tck;

import org.jspecify.annotations.NullMarked;
