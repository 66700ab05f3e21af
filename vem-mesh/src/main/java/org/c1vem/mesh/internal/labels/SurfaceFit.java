package org.c1vem.mesh.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.LeastSquares;
import org.c1vem.support.internal.math.Vectors;

/**
 * Interpolates a side's vertices and nodes, whatever their order and spacing. With ξ along the side
 * and z across it, in units of its radius, the surface is z + cz² + p(ξ) = 0. Tying c to the mean
 * curvature, c = Δp(0) / 2(d − 1) for the best quadratic p, makes it exact on circles and spheres.
 */
final class SurfaceFit implements SmoothFunction {
  /** Where the nodes leave p open, its terms are taken to fall by this with each degree. */
  private static final double DECAY = 0.2;

  /** The weight of the points that a fit must pass through, against 1 for those it comes near. */
  private static final double THROUGH = 1e4;

  /** Beyond this degree, the decay takes a term below the precision of the least squares. */
  private static final int HIGHEST = 12;

  /**
   * A steep graph is near a root singularity, which two more degrees do not reach. At the tip of a
   * 10 : 1 ellipse, where the tilt is about 1, they find a quarter to a ninth of the true gap.
   */
  private static final double STEEP = 4;

  private static final double NEGLIGIBLE = 1e-13;

  private final double[][] vertices;
  private final double[][] points;
  private final double[] centre;
  private final double radius;

  /** The directions of ξ, and then that of z. */
  private final double[][] axes;

  private final int degree;

  /** The powers of ξ₁, ξ₂ and z in each term, and its coefficient. */
  private final List<int[]> terms =
      new ArrayList<>(List.of(new int[] {0, 0, 1}, new int[] {0, 0, 2}));

  private final double[] coefficients;

  /** Takes points with three coordinates, in the plane too. */
  SurfaceFit(Facet side, double[][] nodes) {
    vertices = side.points;
    points = Stream.of(vertices, nodes).flatMap(Arrays::stream).toArray(double[][]::new);
    centre = Loops.mean(vertices);
    radius = Loops.diameter(vertices) / 2;
    double[] along = Vectors.unit(Vectors.across(side.normal, Vectors.minus(vertices[0], centre)));
    axes = new double[][] {along, Vectors.cross(side.normal, along), side.normal};
    int least = 2;
    while (least < HIGHEST && monomials(least).size() < points.length) {
      least++;
    }
    // A quadrilateral's nodes, or those of edges alone, are not unisolvent for a whole degree.
    degree = monomials(least).size() > points.length ? least + 1 : least;
    terms.addAll(monomials(degree));
    coefficients = new double[terms.size()];
    coefficients[0] = 1;
    fitQuadric();
    double[] rest = correction(degree, new double[0][]);
    IntStream.range(0, rest.length).forEach(t -> coefficients[2 + t] += rest[t]);
  }

  /** Returns the powers up to a degree, the lower first. */
  private List<int[]> monomials(int highest) {
    List<int[]> powers = new ArrayList<>();
    for (int sum = 0; sum <= highest; sum++) {
      for (int j = 0; j <= (vertices.length == 2 ? 0 : sum); j++) {
        powers.add(new int[] {sum - j, j, 0});
      }
    }
    return powers;
  }

  private void fitQuadric() {
    List<int[]> powers = monomials(2);
    double[] ties =
        powers.stream()
            .mapToDouble(p -> p[0] == 2 || p[1] == 2 ? (vertices.length == 2 ? 1 : 0.5) : 0)
            .toArray();
    double[][] rows = new double[points.length][];
    double[] targets = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      double[] y = local(points[i]);
      rows[i] = Vectors.plus(values(powers, y), Vectors.times(y[2] * y[2], ties));
      targets[i] = -y[2];
    }
    double[] quadric = LeastSquares.shortest(rows, targets, NEGLIGIBLE);
    coefficients[1] = Vectors.dot(ties, quadric);
    System.arraycopy(quadric, 0, coefficients, 2, quadric.length);
  }

  /** Returns the least change of p that passes through the nodes, and near some points beyond. */
  private double[] correction(int highest, double[][] beyond) {
    List<int[]> powers = monomials(highest);
    double[] scales = powers.stream().mapToDouble(p -> Math.pow(DECAY, p[0] + p[1])).toArray();
    double[][] rows = new double[points.length + beyond.length][];
    double[] targets = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] y = local(i < points.length ? points[i] : beyond[i - points.length]);
      // The remainder of a Taylor polynomial grows so.
      double weight = i < points.length ? THROUGH : Math.pow(1 + Vectors.norm(y), -highest - 1);
      rows[i] = Vectors.times(weight, Vectors.product(scales, values(powers, y)));
      targets[i] = -weight * Vectors.dot(coefficients, values(terms, y));
    }
    return Vectors.product(scales, LeastSquares.shortest(rows, targets, NEGLIGIBLE));
  }

  /**
   * Returns how far the surface moves over the side if two more degrees follow the nodes of its
   * smooth neighbours. With none, each degree is taken to gain the factor sagitta / radius.
   */
  double uncertainty(List<SurfaceFit> neighbours) {
    if (neighbours.isEmpty()) {
      double sag =
          Arrays.stream(points).mapToDouble(x -> Math.abs(local(x)[2])).max().orElseThrow();
      return radius * Math.pow(sag, Math.max(2, degree - (vertices.length == 2 ? 0 : 2)));
    }
    double[] change =
        correction(
            degree + 2,
            neighbours.stream()
                .flatMap(other -> Arrays.stream(other.points))
                .toArray(double[][]::new));
    List<int[]> powers = monomials(degree + 2);
    double largest = 0;
    for (double[] from : vertices) {
      for (double[] to : points) {
        largest =
            Math.max(
                largest,
                Math.abs(Vectors.dot(change, values(powers, local(Loops.mean(from, to))))));
      }
    }
    return radius * largest * (1 + STEEP * tilt() * tilt());
  }

  /** Returns the largest angle between the surface and the side, at a vertex. */
  double tilt() {
    return Arrays.stream(vertices)
        .mapToDouble(x -> Vectors.distance(Levels.normal(this, x), axes[2]))
        .max()
        .orElseThrow();
  }

  private double[] local(double[] x) {
    return Vectors.times(
        1 / radius, Vectors.apply(axes, Vectors.minus(Arrays.copyOf(x, 3), centre)));
  }

  private static double[] values(List<int[]> powers, double[] y) {
    return powers.stream().mapToDouble(p -> derivative(p, y, -1, -1)).toArray();
  }

  /** Differentiates a monomial along two local axes, either of which may be −1 for none. */
  private static double derivative(int[] powers, double[] y, int first, int second) {
    double product = 1;
    for (int axis = 0; axis < 3; axis++) {
      int power = powers[axis];
      product *= axis == first ? power-- : 1;
      product *= axis == second ? power-- : 1;
      for (int k = 0; k < power; k++) {
        product *= y[axis];
      }
    }
    return product;
  }

  private double sum(double[] y, int first, int second) {
    double sum = 0;
    for (int t = 0; t < coefficients.length; t++) {
      sum += coefficients[t] * derivative(terms.get(t), y, first, second);
    }
    return sum;
  }

  @Override
  public Jet at(double[] x) {
    double[] y = local(x);
    double[] gradient = new double[x.length];
    double[][] hessian = new double[x.length][x.length];
    for (int a = 0; a < 3; a++) {
      Vectors.addScaled(gradient, sum(y, a, -1), axes[a], 0, x.length);
      for (int b = 0; b < 3; b++) {
        double second = sum(y, a, b) / radius;
        for (int i = 0; i < x.length; i++) {
          Vectors.addScaled(hessian[i], second * axes[a][i], axes[b], 0, x.length);
        }
      }
    }
    return Jet.of(radius * sum(y, -1, -1), gradient, hessian);
  }
}
