package org.c1vem.core.internal.errorbar;

import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.wiring.TrueDomain;

/** A function on a mesh with its error bar. */
public record Estimate(TrueDomain domain, DiscreteFunction function, ErrorBar bar) {}
