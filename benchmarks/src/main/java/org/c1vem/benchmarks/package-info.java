/** JMH benchmarks, and our side of the comparisons with peers. */
@NullMarked
package org.c1vem.benchmarks;

import org.jspecify.annotations.NullMarked;
