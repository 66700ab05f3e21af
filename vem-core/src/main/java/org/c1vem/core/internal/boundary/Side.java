package org.c1vem.core.internal.boundary;

import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A side of the mesh's boundary, with the piece of the true boundary that it approximates.
 *
 * @param index its number in the mesh
 * @param cell the cell that has it
 * @param normal its outward unit normal
 * @param noise how far a file's round-off may have moved it
 * @param tie how near to it a comparison in the data turns over along it: the noise, but well short
 *     of the other face of a notch
 * @param surface vanishes on the true boundary; there is none if the side is true as it is
 * @param guessed whether the surface is a guess from the mesh
 */
public record Side(
    int index,
    int cell,
    double[] centre,
    double[] normal,
    double size,
    double noise,
    double tie,
    @Nullable SmoothFunction surface,
    boolean guessed) {
  /**
   * Normals within this (1.1°) of their linear extrapolation are on one smooth piece. The domains
   * of CurvedDomainTest stay exact from 0 to 0.5.
   */
  private static final double KINK = 0.02;

  /** A point of the true boundary, with the normal and the shape operator ∇n there. */
  public record Foot(double[] point, double[] normal, double[][] shape) {}

  public boolean isCurved() {
    return surface != null;
  }

  /** Returns the point of the true boundary for a point of this side. */
  public Foot foot(double[] x) {
    int d = x.length;
    double[] point = surface == null ? null : Levels.foot(List.of(surface), x, size).orElse(null);
    if (surface == null) {
      return new Foot(x, normal, new double[d][d]);
    }
    if (point == null) {
      throw new InvalidInputException(
          "the domain's level has no zero near the boundary point "
              + Messages.point(x)
              + ", or no gradient there; refine the mesh, or correct the level");
    }
    Jet level = surface.at(point);
    double slope = Vectors.norm(level.gradient());
    double[][] shape = Vectors.rows(d, i -> Vectors.times(1 / slope, level.hessian()[i]));
    return new Foot(point, Vectors.times(1 / slope, level.gradient()), shape);
  }

  /**
   * Returns a point of this side's own boundary, or else the nearest of a few further in, whose
   * foot is on this side's piece of a level with kinks.
   */
  public double[] clearOfKinks(double[] x) {
    if (surface == null || guessed) {
      return x;
    }
    double[] third = inward(x, 1.0 / 3);
    double[] near = foot(third).normal;
    double[] change = Vectors.minus(near, foot(inward(x, 2.0 / 3)).normal);
    for (double[] point : List.of(x, inward(x, Math.min(0.1, 4 * noise / size)))) {
      if (Vectors.distance(foot(point).normal, Vectors.plus(near, change))
          <= Vectors.norm(change) + KINK) {
        return point;
      }
    }
    return third;
  }

  /** Returns the point a share of the way from x to the centre. */
  public double[] inward(double[] x, double share) {
    return Vectors.plus(x, Vectors.times(share, Vectors.minus(centre, x)));
  }

  /** Returns how far the true boundary is from the centre. */
  public double sag() {
    return surface == null ? 0 : Math.abs(Levels.distance(surface, centre));
  }
}
