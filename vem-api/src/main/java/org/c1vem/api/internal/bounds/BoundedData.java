package org.c1vem.api.internal.bounds;

import java.util.List;
import java.util.Optional;

/** A problem's policy that may know bounds on its data. */
public interface BoundedData {
  /** Returns those of f, A, b and c. Data that are only sampled have none. */
  List<Optional<Bounded>> bounds();
}
