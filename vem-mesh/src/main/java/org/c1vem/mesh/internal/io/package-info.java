/** The built-in mesh file formats. They translate only; mending and checking come afterwards. */
@NullMarked
package org.c1vem.mesh.internal.io;

import org.jspecify.annotations.NullMarked;
