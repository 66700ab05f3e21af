/** The framework's assumptions as measurements, shared by the test kits and the command line. */
@NullMarked
package org.c1vem.core.internal.verification.checks;

import org.jspecify.annotations.NullMarked;
