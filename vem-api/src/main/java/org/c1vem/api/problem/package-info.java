/** The continuous problem of the paper's section 2, with lower-order terms and controls. */
@NullMarked
package org.c1vem.api.problem;

import org.jspecify.annotations.NullMarked;
