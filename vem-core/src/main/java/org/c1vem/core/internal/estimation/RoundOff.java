package org.c1vem.core.internal.estimation;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;

/**
 * The size below which an error may be round-off alone. A function of size U on a cell of width w
 * is held to about ε m² U, and each derivative multiplies that by m / w.
 */
public final class RoundOff {
  /** Polynomial solutions then stay a factor of 20 or more below the level, up to order 8. */
  private static final double MARGIN = 4;

  /** A free choice. On so few cells, u may be flat at every vertex and yet large between them. */
  private static final int FEW_CELLS = 256;

  private final double[] squares = new double[3];

  /** Takes a function's values and gradients at the vertices, and its value in each cell. */
  public RoundOff(
      Mesh mesh,
      int order,
      IntToDoubleFunction value,
      IntFunction<double[]> gradient,
      IntToDoubleFunction inCell) {
    int d = mesh.dimension();
    for (int c = 0; c < mesh.cellCount(); c++) {
      Polytope cell = mesh.cell(c);
      // The coordinates are rounded too.
      double reach = cell.diameter() + Vectors.norm(cell.vertex(0));
      double size = mesh.cellCount() <= FEW_CELLS ? Math.abs(inCell.applyAsDouble(c)) : 0;
      for (int v : mesh.incident(d, c, 0)) {
        size =
            Math.max(
                size, Math.abs(value.applyAsDouble(v)) + reach * Vectors.norm(gradient.apply(v)));
      }
      double noise = MARGIN * Math.ulp(1.0) * order * order * size;
      for (int j = 0; j < squares.length; j++) {
        squares[j] += cell.measure() * noise * noise;
        noise *= order * Math.pow(cell.diameter(), d - 1) / cell.measure();
      }
    }
  }

  /** Returns the level in the L² norm of the derivatives of order 0, 1 or 2. */
  public double level(int derivatives) {
    return Math.sqrt(squares[derivatives]);
  }
}
