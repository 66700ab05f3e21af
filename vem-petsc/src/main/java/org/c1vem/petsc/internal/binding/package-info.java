/** Finds, loads and calls PETSc and MPI, and ends a job as a whole. */
@NullMarked
package org.c1vem.petsc.internal.binding;

import org.jspecify.annotations.NullMarked;
