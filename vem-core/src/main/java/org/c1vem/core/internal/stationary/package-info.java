/**
 * A stationary Dirichlet problem and its form, posed on the general layer and solved by its
 * drivers.
 */
@NullMarked
package org.c1vem.core.internal.stationary;

import org.jspecify.annotations.NullMarked;
