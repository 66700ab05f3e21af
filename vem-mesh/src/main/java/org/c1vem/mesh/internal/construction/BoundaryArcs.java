package org.c1vem.mesh.internal.construction;

import java.util.HashMap;
import java.util.Map;

/** The circular arcs that edges of a curved boundary in the plane stand for. */
public final class BoundaryArcs {
  /** For each curved edge, the angle between it and its arc: positive if the arc is outside. */
  final Map<Long, Double> angles = new HashMap<>();
}
