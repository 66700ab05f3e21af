/** Meshes as files hold them, and the plugin interface for file formats. */
@NullMarked
package org.c1vem.api.mesh;

import org.jspecify.annotations.NullMarked;
