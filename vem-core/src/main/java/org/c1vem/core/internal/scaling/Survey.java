package org.c1vem.core.internal.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;

/**
 * Points of a domain that follow any scaling of its axes, and the lengths along each axis that they
 * show.
 *
 * @param box the least coordinates, and then the greatest
 * @param isBox whether the domain fills that box
 * @param isConvex false if the points show that it is not
 */
record Survey(List<Site> sites, double[] box, double[] extents, boolean isBox, boolean isConvex) {
  /** The mean of log Aᵢᵢ then has a standard error of 3% of its spread. */
  private static final int POINTS = 1024;

  /** Each point may have hundreds of controls, so fewer points are then looked at. */
  private static final int COEFFICIENTS = 8 * POINTS;

  /** A domain spans its box along an axis if the points span this share: they miss its tips. */
  private static final double SPANNED = 0.75;

  /** What a file with six digits loses. */
  private static final double NOISE = 1e-5;

  static final Survey NONE =
      new Survey(List.of(), new double[] {0, 1}, new double[] {1}, true, true);

  static Survey of(Mesh mesh) {
    double[] box =
        BoxTree.boxOf(
            IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex).toArray(double[][]::new));
    double[] extents = extents(box);

    List<Site> sites =
        Spread.of(mesh.cellCount(), POINTS).mapToObj(c -> Site.of(c, inside(mesh, c))).toList();
    double volume = Arrays.stream(extents).reduce(1, (a, b) -> a * b);
    return new Survey(sites, box, extents, mesh.measure() > (1 - NOISE) * volume, true);
  }

  private static double[] inside(Mesh mesh, int cell) {
    return mixture(
        Arrays.stream(mesh.incident(mesh.dimension(), cell, 0))
            .mapToObj(mesh::vertex)
            .toArray(double[][]::new),
        new SplittableRandom(cell));
  }

  static Survey of(Domain domain) {
    double[][] corners = domain.points();
    int d = domain.dimension();
    double[] box = BoxTree.boxOf(corners);
    double[] extents = extents(box);
    boolean isBox =
        Arrays.stream(corners)
                .filter(
                    x -> IntStream.range(0, d).allMatch(i -> x[i] == box[i] || x[i] == box[d + i]))
                .count()
            == Math.max(1 << d, corners.length);
    AxisScaling toCube = new AxisScaling(extents).inverse();
    Optional<Polytope> outline =
        Optional.of(corners)
            .filter(any -> domain.isOutline())
            .map(
                any ->
                    Polytope.polygon(
                        Arrays.stream(corners).map(toCube::apply).toArray(double[][]::new)));
    Predicate<double[]> holds =
        x ->
            outline.map(shape -> shape.contains(toCube.apply(x), 0)).orElse(true)
                && domain.levels().stream().allMatch(level -> level.at(x).value() < 0);
    SplittableRandom random = new SplittableRandom(1);
    double[][] points =
        Stream.generate(
                () ->
                    isBox || domain.isOutline()
                        ? IntStream.range(0, d)
                            .mapToDouble(i -> box[i] + random.nextDouble() * extents[i])
                            .toArray()
                        : mixture(corners, random))
            .limit(16 * POINTS)
            .filter(holds)
            .limit(POINTS)
            .toArray(double[][]::new);
    if (!domain.levels().isEmpty() && points.length > d) {
      double[] seen = extents(BoxTree.boxOf(points));
      if (IntStream.range(0, d).anyMatch(i -> seen[i] < SPANNED * extents[i])) {
        System.arraycopy(seen, 0, extents, 0, d);
      }
    }
    return new Survey(
        Arrays.stream(points).map(x -> Site.of(0, x)).toList(),
        box,
        extents,
        isBox && domain.levels().isEmpty(),
        IntStream.range(1, points.length)
            .allMatch(n -> holds.test(Vectors.mean(points[n - 1], points[n]))));
  }

  /** Returns a point in the hull of some corners. The power lets a few of them dominate. */
  private static double[] mixture(double[][] corners, SplittableRandom random) {
    double[] weights =
        random.doubles(corners.length).map(t -> Math.pow(t, corners.length)).toArray();
    double total = Arrays.stream(weights).sum();
    double[] point = corners[0].clone();
    for (int i = 1; i < corners.length; i++) {
      Vectors.addScaled(point, weights[i] / total, Vectors.minus(corners[i], corners[0]));
    }
    return point;
  }

  private static double[] extents(double[] box) {
    int d = box.length / 2;
    return IntStream.range(0, d).mapToDouble(i -> box[d + i] - box[i]).toArray();
  }

  /** Returns the geometric mean of the cells' extents along each axis. */
  static double[] cellWidths(Mesh mesh) {
    int d = mesh.dimension();
    return geometricMean(
        Spread.of(mesh.cellCount(), POINTS)
            .mapToObj(c -> Arrays.stream(mesh.incident(d, c, 0)).mapToObj(mesh::vertex))
            .map(vertices -> extents(BoxTree.boxOf(vertices.toArray(double[][]::new))))
            .toList(),
        d);
  }

  /**
   * Returns the equation's own length along each axis: the geometric mean of √Aᵢᵢ. It is NaN for
   * bad data, which the solve then reports.
   */
  double[] lengths(Problem problem) {
    int d = extents.length;
    List<double[]> all = new ArrayList<>();
    try {
      for (int n = 0; n < sites.size() && all.size() < COEFFICIENTS; n++) {
        Site site = sites.get(n);
        for (Coefficients k : problem.policy().samples(site)) {
          all.add(IntStream.range(0, d).mapToDouble(i -> Math.sqrt(k.a()[i][i])).toArray());
        }
      }
      return problem.policy().hasConvexSolution() ? convexLengths(problem) : geometricMean(all, d);
    } catch (InvalidInputException | IndexOutOfBoundsException badData) {
      return Vectors.times(Double.NaN, extents);
    }
  }

  /**
   * Monge–Ampère's A is in proportion to (∇²u)⁻¹. On an ellipsoid with extents L, a constant f and
   * a quadratic g, that has uᵢᵢ = gᵢᵢ + t/Lᵢ², where t ≥ 0 makes the product f.
   */
  private double[] convexLengths(Problem problem) {
    int d = extents.length;
    double[] bending = new double[d];
    double source = 0;
    for (Site site : sites) {
      // The middle control, A = I/d, has the right side f^(1/d).
      source += problem.policy().samples(site).get(0).f() / sites.size();
      double[][] g =
          problem.hasDefaultBoundary()
              ? problem.boundary().at(site.point()).hessian()
              : new double[d][d];
      for (int i = 0; i < d; i++) {
        bending[i] +=
            g[i][i] > 0 && Double.isFinite(g[i][i])
                ? g[i][i] * extents[i] * extents[i] / sites.size()
                : 0;
      }
    }
    double wanted = Math.pow(source, d) * Arrays.stream(extents).reduce(1, (a, b) -> a * b * b);
    double t = Math.pow(wanted, 1.0 / d);
    // A factor of 2 is near enough, and 2⁻²⁰ is beyond the thinnest cells.
    for (int n = 0; n < 20 && product(bending, t) > (1 + NOISE) * wanted; n++) {
      t /= 2;
    }
    double shift = t;
    double[] lengths =
        IntStream.range(0, d)
            .mapToDouble(i -> extents[i] / Math.sqrt(bending[i] + shift))
            .toArray();
    return Vectors.isFinite(lengths) ? lengths : extents;
  }

  private static double product(double[] terms, double shift) {
    return Arrays.stream(terms).reduce(1, (a, b) -> a * (b + shift));
  }

  private static double[] geometricMean(List<double[]> rows, int d) {
    List<double[]> logarithms =
        rows.stream()
            .map(row -> Arrays.stream(row).map(Math::log).toArray())
            .filter(Vectors::isFinite)
            .toList();
    return IntStream.range(0, d)
        .mapToDouble(
            i ->
                Math.exp(
                    logarithms.stream().mapToDouble(row -> row[i]).average().orElse(Double.NaN)))
        .toArray();
  }
}
