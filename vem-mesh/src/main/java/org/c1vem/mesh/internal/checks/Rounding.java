package org.c1vem.mesh.internal.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Boundary;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/**
 * The last decimal place of coordinates that were rounded. It is read off their values, so it is
 * the same in every format, and with or without trailing zeros.
 *
 * @param unit the value of that place, or 0 if the coordinates count as exact
 */
public record Rounding(double unit) {
  public static final Rounding EXACT = new Rounding(0);

  private static final int SAMPLES = 5000;

  /** Beyond these digits lies the round-off of doubles, as in 0.30000000000000004. */
  private static final MathContext SIGNIFICANT = new MathContext(14);

  /** A coarser last place, under 500 steps across the domain, is taken for round numbers. */
  private static final double COARSEST = 2e-3;

  /** A finer one moves two points apart by under √3/5 of the fixed tolerance. */
  private static final double FINEST = Tolerances.FILE / 5;

  /** Rounding leaves 80% of last digits other than 0 and 5. Under a quarter of that is typed. */
  private static final double UNEVEN_SHARE = 0.2;

  public static Rounding of(List<double[]> vertices) {
    int count = Math.min(SAMPLES, vertices.size());
    List<double[]> some =
        IntStream.range(0, count)
            .mapToObj(i -> vertices.get((int) ((long) i * vertices.size() / count)))
            .filter(x -> x.length == vertices.get(0).length && Vectors.isFinite(x))
            .toList();
    List<List<BigDecimal>> decimals =
        some.stream().map(x -> Arrays.stream(x).mapToObj(Rounding::decimal).toList()).toList();
    List<BigDecimal> all = decimals.stream().flatMap(List::stream).toList();
    // With a fixed count of significant digits, the largest numbers have the fewest decimals.
    BigDecimal longest =
        all.stream()
            .filter(x -> isUneven(x, x.scale()))
            .max(Comparator.comparingInt(BigDecimal::precision).thenComparingInt(x -> -x.scale()))
            .orElse(BigDecimal.ZERO);
    int places = longest.scale();
    boolean allFit =
        all.stream().allMatch(x -> x.scale() <= places || x.precision() <= longest.precision());
    long uneven =
        decimals.stream().filter(x -> x.stream().anyMatch(c -> isUneven(c, places))).count();
    if (places <= 0 || !allFit || uneven < Math.max(2, UNEVEN_SHARE * some.size())) {
      return EXACT;
    }
    double unit = BigDecimal.ONE.movePointLeft(places).doubleValue();
    double size = diagonal(some);
    return unit > FINEST * size && unit <= COARSEST * size ? new Rounding(unit) : EXACT;
  }

  /** Returns the rounding of a domain whose size has been multiplied. */
  public Rounding scaled(double factor) {
    return new Rounding(factor * unit);
  }

  /** Returns how far rounding each coordinate may move a point. */
  public double shift(int dimension) {
    return unit / 2 * Math.sqrt(dimension);
  }

  /** Returns whether a boundary reads otherwise with this rounding than without. */
  public boolean matterTo(Topology topology) {
    if (unit == 0) {
      return false;
    }
    double shift = shift(topology.cells.dimension);
    Boundary boundary = new Boundary(topology);
    List<int[]> sides = IntStream.range(0, boundary.count()).mapToObj(boundary::vertices).toList();
    double angle = BoundaryShape.USUAL_DEGREES;
    BoundaryShape exact = BoundaryShape.of(sides, topology.cells::point, 0, angle, false);
    BoundaryShape rounded = BoundaryShape.of(sides, topology.cells::point, shift, angle, false);
    return exact.vertices().stream().anyMatch(v -> exact.kind(v) != rounded.kind(v))
        || Convexity.whyNot(topology, 0).isEmpty() != Convexity.whyNot(topology, shift).isEmpty();
  }

  public String note(int dimension) {
    int places = (int) Math.round(-Math.log10(unit));
    return "the coordinates are rounded to "
        + Places.counted(places, "decimal")
        + ", so the boundary counts as straight where it bends by less than "
        + Messages.number(2 * shift(dimension), 2)
        + "; save the mesh with more digits if such bends are meant";
  }

  /** A reader may have passed the number through single precision. */
  private static BigDecimal decimal(double x) {
    return (x == (float) x
            ? new BigDecimal(Float.toString((float) x))
            : new BigDecimal(x, SIGNIFICANT))
        .stripTrailingZeros();
  }

  /** Returns whether a number is no multiple of 5 in a decimal place. */
  private static boolean isUneven(BigDecimal x, int place) {
    return x.add(x).stripTrailingZeros().scale() >= place && x.signum() != 0;
  }

  private static double diagonal(List<double[]> points) {
    double[] box = BoxTree.boxOf(points.toArray(double[][]::new));
    int d = box.length / 2;
    return Vectors.distance(Arrays.copyOf(box, d), Arrays.copyOfRange(box, d, 2 * d));
  }
}
