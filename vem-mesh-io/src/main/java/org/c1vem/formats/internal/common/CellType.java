package org.c1vem.formats.internal.common;

/** A standard cell of some order: its corners come first among its nodes. */
public record CellType(Shape shape, int nodes) {}
