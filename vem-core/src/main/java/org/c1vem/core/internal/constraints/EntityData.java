package org.c1vem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.core.internal.numbering.Jets;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;

/**
 * The function that is interpolated on a vertex, edge or face of the boundary. It is put together
 * from the sides that meet there, each of which knows only its own tangential derivatives.
 */
record EntityData(
    Mesh mesh, Polytope entity, List<Trace> traces, List<double[]> normals, boolean needsHessian) {
  /** The square of the rank tolerance in FreeDirections. The tests hold from 1e-14 to 1e-3. */
  private static final double INDEPENDENT = 1e-8;

  /** What a side contributes for a point of it. */
  private interface Part {
    Jet at(Trace trace, double[] x, boolean onSideBoundary);
  }

  /** Returns g, read on the true boundary. */
  SmoothFunction data() {
    return x -> joined(x, this::dataOf);
  }

  private Jet dataOf(Trace trace, double[] x, boolean onSideBoundary) {
    Jet jet = onSideBoundary ? trace.limitFromInside(x, y -> foot(trace, y)) : trace.at(x);
    Jets.requireFinite(jet, x, trace.name(), "gradient along the boundary");
    return needsHessian && !trace.knowsHessian(x) ? withoutHessian(jet) : jet;
  }

  /** The interpolation recovers a Hessian that is not a number. */
  private static Jet withoutHessian(Jet jet) {
    double[][] unknown = new double[jet.gradient().length][jet.gradient().length];
    Arrays.stream(unknown).forEach(row -> Arrays.fill(row, Double.NaN));
    return Jet.of(jet.value(), jet.gradient(), unknown);
  }

  /** Returns p less its own data, which is what {@link Trace#carried} adds to g. */
  SmoothFunction correction(IntFunction<SmoothFunction> polynomials) {
    Stream<Integer> cells = traces.stream().map(trace -> trace.side().cell()).distinct();
    List<SmoothFunction> near = cells.map(polynomials::apply).toList();
    SmoothFunction p = x -> Jets.mean(near.stream().map(polynomial -> polynomial.at(x)).toList());
    Part atFoot =
        (trace, point, onSideBoundary) -> {
          Side.Foot foot = onSideBoundary ? foot(trace, point) : trace.side().foot(point);
          return trace.along(p.at(foot.point()), foot);
        };
    return x -> p.at(x).plus(-1, joined(x, atFoot));
  }

  /** All sides agree on a smooth vertex's normal, and a guessed curve passes through the vertex. */
  private Side.Foot foot(Trace trace, double[] x) {
    Side side = trace.side();
    Side.Foot foot = side.foot(x);
    boolean ownNormal =
        normals.size() > 1 || (side.isCurved() && !(side.guessed() && entity.dimension() == 0));
    return new Side.Foot(
        side.guessed() && entity.dimension() == 0 ? x : foot.point(),
        ownNormal ? foot.normal() : normals.get(0),
        foot.shape());
  }

  private Jet joined(double[] x, Part part) {
    if (entity.dimension() == x.length - 1) {
      return part.at(traces.get(0), x, false);
    }
    // The 1e-3 is free: it must be far below the step of Trace.limitFromInside.
    if (distance(entity, x) > traces.get(0).side().noise() * 1e-3 + 8 * Math.ulp(Vectors.norm(x))) {
      return part.at(sideContaining(x), x, false);
    }
    List<Jet> jets = new ArrayList<>();
    List<double[]> across = new ArrayList<>();
    for (Trace trace : traces) {
      double[] point = normals.size() > 1 ? trace.side().clearOfKinks(x) : x;
      jets.add(part.at(trace, point, true));
      // A clamped side knows every derivative, so nothing is projected out.
      across.add(trace.clamped() ? new double[x.length] : foot(trace, point).normal());
    }
    Jet mean = Jets.mean(jets);
    long clamped = traces.stream().filter(Trace::clamped).count();
    return clamped == traces.size() || (clamped == 0 && normals.size() == 1)
        ? mean
        : fitted(mean, across);
  }

  /** Returns the derivatives that fit the sides' tangential ones, by least squares. */
  private Jet fitted(Jet mean, List<double[]> across) {
    int d = mean.gradient().length;
    double[][] first = new double[d][d];
    double[][] second = new double[needsHessian ? d * d : 0][d * d];
    for (double[] n : across) {
      double[][] projector = Vectors.rows(d, i -> Vectors.across(n, Vectors.axis(d, i)));
      for (int i = 0; i < d; i++) {
        Vectors.addScaled(first[i], 1.0 / across.size(), projector[i]);
      }
      for (int row = 0; row < second.length; row++) {
        for (int column = 0; column < second.length; column++) {
          second[row][column] +=
              projector[row / d][column / d] * projector[row % d][column % d] / across.size();
        }
      }
    }
    double[][] hessian = mean.hessian();
    if (needsHessian) {
      double[] flat = LeastSquares.shortest(second, Vectors.joined(hessian), INDEPENDENT);
      Arrays.setAll(hessian, i -> Arrays.copyOfRange(flat, i * d, (i + 1) * d));
    }
    return Jet.of(
        mean.value(), LeastSquares.shortest(first, mean.gradient(), INDEPENDENT), hessian);
  }

  /** An interpolation may average over a side next to the entity. */
  private Trace sideContaining(double[] x) {
    return traces.stream()
        .min(
            Comparator.comparingDouble(
                trace -> outside(mesh.entity(x.length - 1, trace.side().index()), x)))
        .orElseThrow();
  }

  /** Returns about 0 for a point of a side, by the measure of the cones from it to the facets. */
  private static double outside(Polytope side, double[] x) {
    double cones =
        side.facets().stream().mapToDouble(facet -> facet.measure() * distance(facet, x)).sum();
    return Math.abs(cones / side.dimension() / side.measure() - 1);
  }

  /** Returns the distance from a vertex, or from an edge's line. */
  private static double distance(Polytope entity, double[] x) {
    double[] ray = Vectors.minus(x, entity.vertex(0));
    return Vectors.norm(entity.dimension() == 0 ? ray : Vectors.across(entity.tangent(0), ray));
  }
}
