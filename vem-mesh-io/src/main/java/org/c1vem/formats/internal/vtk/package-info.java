/** VTK's legacy and XML formats. */
@NullMarked
package org.c1vem.formats.internal.vtk;

import org.jspecify.annotations.NullMarked;
