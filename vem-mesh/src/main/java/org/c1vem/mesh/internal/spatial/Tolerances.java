package org.c1vem.mesh.internal.spatial;

import org.c1vem.mesh.internal.topology.Cells;

/** How far apart two things may be and still count as one. All scale with the mesh. */
public final class Tolerances {
  /**
   * Six digits move a coordinate by up to 5e-6 of itself, and so two points apart by twice that.
   */
  public static final double FILE = 1e-5;

  /** Its bound as a fraction of nearby lengths, which is less from 1,000 cells across. */
  public static final double LOCAL = 1e-2;

  /** The same for few digits. A midpoint can be found to hang only if this is below ¼. */
  public static final double ROUNDED = 5e-2;

  /** A thickness below this fraction of a cell's size is zero: doubles give it about 4 digits. */
  private static final double FLAT = 1e-12;

  /**
   * Beyond this aspect ratio {@link #FILE} is over a fifth of the domain's thickness, so the axes
   * are scaled first.
   */
  public static final double SLENDER = 2e4;

  private Tolerances() {}

  /** Returns the error that four roundings, of 2⁻⁵³ each, leave in a vertex. */
  public static double roundOff(Cells cells, int vertex) {
    double largest = 0;
    for (int axis = 0; axis < cells.dimension; axis++) {
      double size = Math.abs(cells.coordinate(vertex, axis));
      largest = size > largest ? size : largest;
    }
    return 0x1p-51 * largest;
  }

  /** Returns the length that is zero in a cell of a size at a vertex. */
  public static double zero(Cells cells, int vertex, double size) {
    return FLAT * size + roundOff(cells, vertex);
  }
}
