package org.c1vem.forms.internal.stabilization;

import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Inertia;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Labelled;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A stabilisation that keeps its strength on thin cells. With the cell's {@link Inertia} J and
 * width h, and n vertices, it is
 *
 * <pre>
 * s(r, r) = 2|K| / (n h⁴) · Σ (r² + 2 ∇rᵀ J ∇r)
 * </pre>
 *
 * over the vertices, which is the paper's form on a square. It is scaled down on simplices and made
 * isotropic on shape-regular cells. The moments on edges and faces count likewise, each derivative
 * with a factor 2J, and second derivatives are weighted as in {@link PaperStabilization}. Above
 * order 2, ‖Π⁰∇²r‖² is added, as in {@link BalancedStabilization}.
 */
public final class InertiaStabilization extends Labelled implements Stabilization {
  /** A moment's weight beside a vertex's: the paper's ratio on a square, |E|/h = 1/√2. */
  private static final double MOMENTS = 0.7;

  /**
   * A cell is shape-regular while the mean of J's eigenvalues is within this factor of h². The
   * ratio is 4/3 on a right isosceles triangle, and 25/16 on a rectangle of 2 by 1.
   */
  private static final double SHAPE_REGULAR = 1.5;

  public InertiaStabilization() {
    super(
        0,
        "inertia",
        "scaled by the cell's inertia, so it suits thin cells; coercive at any order");
  }

  @Override
  public int robustPriority() {
    return 20;
  }

  @Override
  public DMatrixRMaj matrix(LocalSpace space) {
    Polytope cell = space.cell();
    DofLayout layout = space.layout();
    Inertia inertia = Inertia.of(cell.inertia());
    Inertia metric = blended(inertia);
    double weight =
        simplexFactor(cell, inertia)
            * 2
            * cell.measure()
            / (cell.count(0) * Math.pow(inertia.squaredWidth(), 2));
    int size = layout.size(cell);
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int k = 0; k < cell.dimension(); k++) {
      double[][] block = {};
      for (int e = 0; layout.count(k) > 0 && e < cell.count(k); e++) {
        // All vertices have the axes as their normals.
        if (k > 0 || e == 0) {
          block = block(layout.groups(k), normalProducts(cell, k, e, metric), layout.count(k));
        }
        int first = layout.offset(cell, k, e);
        for (int i = 0; i < block.length; i++) {
          for (int j = 0; j < block.length; j++) {
            matrix.set(first + i, first + j, (k == 0 ? 1 : MOMENTS) * weight * block[i][j]);
          }
        }
      }
    }
    if (space.order() > 2) {
      CommonOps_DDRM.addEquals(matrix, HessianEnergy.of(space));
    }
    return matrix;
  }

  /**
   * A remainder grows towards the vertices, and a simplex has them farther out than a box. Returns
   * 1 for a box or a rounder cell, 9/16 for a triangle and 9/25 for a tetrahedron.
   */
  private static double simplexFactor(Polytope cell, Inertia inertia) {
    double[] centre = cell.centroid();
    double squaredRadii = 0;
    for (int v = 0; v < cell.count(0); v++) {
      squaredRadii += 4 * inertia.squaredLength(Vectors.minus(cell.vertex(v), centre));
    }
    return Math.min(1, Math.pow(cell.count(0) * cell.dimension() / squaredRadii, 2));
  }

  /**
   * On a shape-regular cell, such as a right triangle, weights that favour one direction only add
   * to the error. So J is replaced by h²I there, and takes over as the cell gets thinner.
   */
  private static Inertia blended(Inertia inertia) {
    int d = inertia.tensor().length;
    double square = inertia.squaredWidth();
    double mean = IntStream.range(0, d).mapToDouble(i -> inertia.tensor()[i][i]).sum() / d;
    double share = Math.max(0, 1 - SHAPE_REGULAR * square / mean);
    double[][] tensor = new double[d][];
    for (int i = 0; i < d; i++) {
      tensor[i] = Vectors.times(share, inertia.tensor()[i]);
      tensor[i][i] += (1 - share) * square;
    }
    return new Inertia(tensor, square);
  }

  /** Returns J between the normals of an entity. */
  private static double[][] normalProducts(Polytope cell, int k, int index, Inertia inertia) {
    if (k == 0) {
      return inertia.tensor();
    }
    Polytope entity = cell.entities(k).get(index);
    double[][] products = new double[cell.dimension() - k][cell.dimension() - k];
    for (int a = 0; a < products.length; a++) {
      for (int b = 0; b < products.length; b++) {
        products[a][b] = inertia.product(entity.normal(a), entity.normal(b));
      }
    }
    return products;
  }

  /** Couples the moments that have the same polynomial and as many derivatives. */
  private static double[][] block(List<DofLayout.Group> groups, double[][] j, int count) {
    double[][] block = new double[count][count];
    int row = 0;
    for (DofLayout.Group one : groups) {
      int column = 0;
      for (DofLayout.Group other : groups) {
        double entry =
            one.derivatives() == other.derivatives()
                ? product(one.normals(), other.normals(), j)
                : 0;
        for (int q = 0; q < Math.min(one.size(), other.size()); q++) {
          block[row + q][column + q] = entry;
        }
        column += other.size();
      }
      row += one.size();
    }
    return block;
  }

  /** A mixed derivative stands for two entries of the Hessian. */
  private static double product(int[] a, int[] b, double[][] j) {
    return switch (a.length) {
      case 0 -> 1;
      case 1 -> 2 * j[a[0]][b[0]];
      default ->
          PaperStabilization.SECOND_DERIVATIVES
              * (a[0] == a[1] ? 1 : 2)
              * (b[0] == b[1] ? 1 : 2)
              * 2
              * (j[a[0]][b[0]] * j[a[1]][b[1]] + j[a[0]][b[1]] * j[a[1]][b[0]]);
    };
  }
}
