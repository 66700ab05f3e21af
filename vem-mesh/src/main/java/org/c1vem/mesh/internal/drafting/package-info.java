/** A mesh under construction, as the generators and the refinement both see it. */
@NullMarked
package org.c1vem.mesh.internal.drafting;

import org.jspecify.annotations.NullMarked;
