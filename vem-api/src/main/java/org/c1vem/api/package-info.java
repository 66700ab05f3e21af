/** What all plugins share: their identity, warnings, and the two ways in which a run can fail. */
@NullMarked
package org.c1vem.api;

import org.jspecify.annotations.NullMarked;
