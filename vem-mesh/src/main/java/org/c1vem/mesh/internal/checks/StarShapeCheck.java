package org.c1vem.mesh.internal.checks;

import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Rows;
import org.c1vem.support.internal.math.Vectors;

/**
 * A linear-time sufficient test that an oriented cell is simple: it is star-shaped about the mean
 * of its corners, and a ray from there meets its boundary once. Most cells pass.
 */
final class StarShapeCheck {
  /** A direction that the edges of regular meshes miss. */
  private static final double[] RAY = {0.5377, 0.3188, 0.7805};

  private final Cells cells;
  private final Rows loops;
  private final double[] centre = new double[3];
  private final double[] mean = new double[3];
  private final double[] a = new double[3];
  private final double[] b = new double[3];
  private int origin;

  StarShapeCheck(Cells cells) {
    this.cells = cells;
    loops = cells.loops;
  }

  boolean passes(int cell) {
    origin = loops.item(cells.firstPosition(cell));
    average(cells.firstPosition(cell), cells.firstPosition(cell + 1), centre);
    double size = cells.cellSize(cell);
    double least =
        4 * Tolerances.zero(cells, origin, size) * (cells.dimension == 2 ? size : size * size);
    int hits = 0;
    for (int loop = cells.firstLoop(cell); loop < cells.firstLoop(cell + 1); loop++) {
      if (cells.dimension == 3) {
        average(loops.start(loop), loops.end(loop), mean);
        for (int axis = 0; axis < 3; axis++) {
          mean[axis] -= centre[axis];
        }
      } else {
        mean[2] = 1;
      }
      for (int p = loops.start(loop); p < loops.end(loop); p++) {
        for (int axis = 0; axis < cells.dimension; axis++) {
          a[axis] = cells.offset(loops.item(p), origin, axis) - centre[axis];
          b[axis] = cells.offset(loops.next(loop, p), origin, axis) - centre[axis];
        }
        if (Vectors.determinant(mean, a, b) <= least) {
          return false;
        }
        // Counting the closed cones can only err upwards, which proves nothing.
        if (Vectors.determinant(mean, a, RAY) >= 0
            && Vectors.determinant(mean, RAY, b) >= 0
            && Vectors.determinant(RAY, a, b) >= 0) {
          hits++;
        }
      }
    }
    return hits == 1;
  }

  private void average(int from, int to, double[] result) {
    for (int axis = 0; axis < cells.dimension; axis++) {
      double sum = 0;
      for (int p = from; p < to; p++) {
        sum += cells.offset(loops.item(p), origin, axis);
      }
      result[axis] = sum / (to - from);
    }
  }
}
