package org.c1vem.tck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;
import org.c1vem.core.Verification;

/** The specification of a {@link Quadrature}: exactness, non-negative weights and points inside. */
@PropertyDefaults(tries = 40, edgeCases = EdgeCasesMode.NONE)
public abstract class QuadratureTck {
  private final Map<List<Integer>, Verification> prepared = new HashMap<>();

  /** For subclasses. */
  protected QuadratureTck() {}

  /** Returns the quadrature under test. */
  protected abstract Quadrature quadrature();

  /**
   * Returns the degrees to check in a dimension; none leaves the dimension out. The default is
   * those that the plugin offers, up to 12 in 2D and 8 in 3D.
   */
  protected List<Integer> degrees(int dimension) {
    int highest = Math.min(quadrature().maxDegree(), dimension == 2 ? 12 : 8);
    return IntStream.rangeClosed(0, highest)
        .filter(degree -> orders(dimension, degree).findAny().isPresent())
        .boxed()
        .toList();
  }

  /** Returns the cells on which the rule exists. The default is {@link Cells#any}. */
  protected Arbitrary<Polytope> cells(int dimension) {
    return Cells.any(dimension);
  }

  /**
   * Returns the cells on which the points are claimed to lie inside. The default is all of {@link
   * #cells}; the barycentre, for one, can claim only {@link Cells#convex}.
   */
  protected Arbitrary<Polytope> cellsWithPointsInside(int dimension) {
    return cells(dimension);
  }

  @Provide
  final Arbitrary<Polytope> randomCells() {
    return Kits.cells(dimensions(), this::cells);
  }

  @Provide
  final Arbitrary<Polytope> claimedCells() {
    return Kits.cells(dimensions(), this::cellsWithPointsInside);
  }

  @Property(seed = "11")
  final void quadratureExactness(@ForAll("randomCells") Polytope cell) {
    check(Assumption.QUADRATURE_EXACTNESS, cell);
  }

  @Property(seed = "12")
  final void nonNegativeWeights(@ForAll("randomCells") Polytope cell) {
    check(Assumption.NON_NEGATIVE_WEIGHTS, cell);
  }

  @Property(seed = "13")
  final void pointsInside(@ForAll("claimedCells") Polytope cell) {
    check(Assumption.POINTS_INSIDE, cell);
  }

  private void check(Assumption assumption, Polytope cell) {
    for (int degree : degrees(cell.dimension())) {
      Kits.require(quadrature(), verification(cell.dimension(), degree).onCell(assumption, cell));
    }
  }

  private List<Integer> dimensions() {
    return Kits.dimensions(quadrature(), dimension -> !degrees(dimension).isEmpty());
  }

  /** The supported orders m for which a scheme accepts this degree: 2m − 4 ≤ degree. */
  private IntStream orders(int dimension, int degree) {
    return IntStream.rangeClosed(2, degree / 2 + 2)
        .filter(m -> quadrature().supports(dimension, m));
  }

  private Verification verification(int dimension, int degree) {
    return prepared.computeIfAbsent(
        List.of(dimension, degree),
        key -> {
          Scheme.Builder scheme =
              Scheme.builder().quadrature(quadrature()).quadratureDegree(degree);
          scheme.order(orders(dimension, degree).findFirst().orElse(2));
          return Verification.of(scheme.build(), dimension);
        });
  }
}
