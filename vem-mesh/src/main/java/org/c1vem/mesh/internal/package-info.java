/** The implementation of meshes. Not exported: any release may change it. */
@NullMarked
package org.c1vem.mesh.internal;

import org.jspecify.annotations.NullMarked;
