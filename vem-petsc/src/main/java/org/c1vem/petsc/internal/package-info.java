/** The distributed solver: PETSc's matrices, vectors and Krylov methods. */
@NullMarked
package org.c1vem.petsc.internal;

import org.jspecify.annotations.NullMarked;
