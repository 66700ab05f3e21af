/** The problems that are built in. */
@NullMarked
package org.c1vem.experiments.internal.examples;

import org.jspecify.annotations.NullMarked;
