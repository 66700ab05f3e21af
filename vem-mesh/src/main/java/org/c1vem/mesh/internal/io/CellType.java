package org.c1vem.mesh.internal.io;

/** A standard cell of some order: its corners come first among its nodes. */
record CellType(Shape shape, int nodes) {}
