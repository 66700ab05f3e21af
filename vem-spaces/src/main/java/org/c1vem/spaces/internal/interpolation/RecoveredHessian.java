package org.c1vem.spaces.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;

/**
 * A Hessian at a vertex or on an edge, for a function that need have none there. It is fitted to
 * the change of the projected gradient along the sides around, and is exact for P_m. On ∂Ω only
 * tangential derivatives are fitted, so what the boundary condition fixes depends on the trace
 * alone.
 */
final class RecoveredHessian {
  /**
   * A Hessian this many times those in the middle of the sides is next to a singularity. A free
   * choice: a constant Hessian gives 1, and a needless recovery is still exact on P_m.
   */
  private static final double SINGULAR = 8;

  private RecoveredHessian() {}

  /**
   * Returns whether an entity has second derivatives as degrees of freedom, and sides around it.
   */
  static boolean appliesTo(Interpolation.Request request) {
    Polytope entity = request.entity();
    return entity.dimension() < entity.ambientDimension() - 1
        && request.layout().groups(entity.dimension()).stream()
            .anyMatch(group -> group.derivatives() > 1);
  }

  /** Returns v, with a recovered Hessian where its own is not one that the mesh can follow. */
  static SmoothFunction whereSingular(SmoothFunction v, Interpolation.Request request) {
    double around =
        request.sides().stream()
            .mapToDouble(side -> Vectors.sumOfNorms(v.at(side.centroid()).hessian()))
            .max()
            .orElseThrow();
    return x -> {
      Jet jet = v.at(x);
      return Double.isFinite(around) && Vectors.sumOfNorms(jet.hessian()) <= SINGULAR * around
          ? jet
          : Jet.of(jet.value(), jet.gradient(), at(x, v, request));
    };
  }

  static double[][] at(double[] x, SmoothFunction v, Interpolation.Request request) {
    int d = x.length;
    List<Polytope> sides = request.sides();
    List<SideProjection> projections =
        sides.stream().map(side -> new SideProjection(v, side, request)).toList();
    // What the fit leaves open, which is across a flat boundary, stays as this guess has it.
    double[][] hessian = projections.get(0).at(x).hessian();
    double[] guess = Vectors.joined(hessian);
    List<double[]> rows = new ArrayList<>();
    List<Double> misfits = new ArrayList<>();
    for (int s = 0; s < sides.size(); s++) {
      Polytope side = sides.get(s);
      for (int a = 0; a < d - 1; a++) {
        double[] change = projections.get(s).gradientChange(x, side.tangent(a));
        for (int b = 0; b < (request.onBoundary() ? d - 1 : d); b++) {
          double[] other = b < d - 1 ? side.tangent(b) : side.normal(0);
          double[] row = Vectors.symmetricProduct(side.tangent(a), other);
          rows.add(row);
          misfits.add(Vectors.dot(change, other) - Vectors.dot(row, guess));
        }
      }
    }
    double[][] matrix = rows.toArray(double[][]::new);
    double[] target = Vectors.of(misfits.size(), misfits::get);
    double[] flat =
        Vectors.plus(
            guess, LeastSquares.shortest(matrix, target, ScottZhangInterpolation.COPLANAR));
    Arrays.setAll(hessian, i -> Arrays.copyOfRange(flat, i * d, (i + 1) * d));
    return hessian;
  }
}
