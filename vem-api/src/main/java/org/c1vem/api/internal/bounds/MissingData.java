package org.c1vem.api.internal.bounds;

/** Marks what stands for g in a problem that has data on named sides only. */
public interface MissingData {}
