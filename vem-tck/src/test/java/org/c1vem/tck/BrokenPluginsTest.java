package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ejml.dense.row.CommonOps_DDRM.scale;

import java.util.List;
import net.jqwik.api.Arbitrary;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.tck.BuiltInPluginsTest.Elements;
import org.c1vem.tck.BuiltInPluginsTest.Quadratures;
import org.c1vem.tck.BuiltInPluginsTest.Stabilizations;
import org.c1vem.tck.Faults.Broken;
import org.c1vem.tck.Faults.BrokenElement;
import org.c1vem.tck.Faults.BrokenQuadrature;
import org.c1vem.tck.Faults.BrokenStabilization;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Each fault fails the property that names it. */
class BrokenPluginsTest {
  static String failure(Class<?> kit, String property, Plugin plugin) {
    Throwable failure = KitRuns.run(kit, property, plugin).orElse(null);
    assertThat(failure).as(property).isInstanceOf(AssertionError.class);
    return failure.getMessage();
  }

  private static void holds(Class<?> kit, String property, Plugin plugin) {
    assertThat(KitRuns.run(kit, property, plugin)).isEmpty();
  }

  @Test
  void wrongPowerOfH() {
    Plugin plugin = new BrokenStabilization((space, s) -> scale(space.cell().diameter(), s));
    assertThat(failure(Stabilizations.class, "scaling", plugin))
        .contains("'broken': scaling fails", "goes as h^-1, and must go as h^-2", "polygon [[");
    holds(Stabilizations.class, "stabilizationKernel", plugin);
  }

  @Test
  void missingStabilizationTerm() {
    Plugin plugin =
        new BrokenStabilization(
            (space, s) -> {
              List<DofLayout.Dof> dofs = space.layout().dofs(space.cell());
              for (int i = 0; i < dofs.size(); i++) {
                s.set(i, i, dofs.get(i).derivatives() == 0 ? s.get(i, i) : 0);
              }
            });
    assertThat(failure(Stabilizations.class, "stabilizationKernel", plugin))
        .contains("stabilization kernel fails", "a term is missing");
    holds(Stabilizations.class, "symmetry", plugin);
  }

  @Test
  void stabilizationThatIsNotSymmetric() {
    Plugin plugin = new BrokenStabilization((space, s) -> s.set(0, 3, 1e-6 * s.get(0, 0)));
    assertThat(failure(Stabilizations.class, "symmetry", plugin)).contains("symmetry fails");
  }

  @Test
  void stabilizationThatFavoursAnAxis() {
    Plugin plugin =
        new BrokenStabilization(
            (space, s) -> {
              for (int i = 1; i < 3 * space.cell().count(0); i += 3) {
                s.set(i, i, 1.001 * s.get(i, i));
              }
            });
    assertThat(failure(Stabilizations.class, "invariance", plugin))
        .contains("after a rotation, the stabilisation is off");
  }

  @Test
  void stabilizationThatFavoursTheFirstVertex() {
    Plugin plugin = new BrokenStabilization((space, s) -> s.set(0, 0, 2 * s.get(0, 0)));
    assertThat(failure(Stabilizations.class, "invariance", plugin)).contains("after renumbering");
  }

  @Test
  void stabilizationThatIsTooWeak() {
    Plugin plugin = new BrokenStabilization((space, s) -> scale(0.01, s));
    assertThat(failure(Stabilizations.class, "discreteCoercivity", plugin))
        .contains("discrete coercivity fails", "the critical β is", "grid:4");
  }

  @Test
  void stabilizationThatLocks() {
    Plugin plugin =
        new BrokenStabilization((space, s) -> scale(Math.pow(space.cell().diameter(), -12), s));
    assertThat(failure(Stabilizations.class, "convergenceRate", plugin))
        .contains("convergence rate fails");
  }

  @Test
  void notANumber() {
    Plugin plugin = new BrokenStabilization((space, s) -> s.set(1, 1, Double.NaN));
    for (String property : List.of("stabilizationKernel", "symmetry", "scaling", "invariance")) {
      assertThat(failure(Stabilizations.class, property, plugin)).contains("NaN");
    }
  }

  @Test
  void projectorThatIsNotExact() {
    Plugin plugin =
        new BrokenElement(
            space ->
                new ForwardingLocalSpace(space) {
                  @Override
                  public DMatrixRMaj projection() {
                    DMatrixRMaj projection = super.projection().copy();
                    scale(1 + 1e-8, projection);
                    return projection;
                  }
                });
    assertThat(failure(Elements.class, "polynomialConsistency", plugin))
        .contains("polynomial consistency fails: projection() misses polynomials", "by 1e-8");
    assertThat(failure(Elements.class, "projectorIdempotence", plugin))
        .contains("projector idempotence fails");
    assertThat(failure(Elements.class, "patchTest", plugin)).contains("patch test fails");
    holds(Elements.class, "unisolvence", plugin);
  }

  @Test
  void flippedEdgeNormal() {
    Plugin plugin =
        new BrokenElement(
            space ->
                new ForwardingLocalSpace(space) {
                  @Override
                  public DMatrixRMaj normalTrace(int facet) {
                    DMatrixRMaj trace = super.normalTrace(facet).copy();
                    double[] own = cell().facets().get(facet).normal(0);
                    scale(Vectors.dot(own, cell().outwardNormal(facet)), trace);
                    return trace;
                  }
                });
    assertThat(failure(Elements.class, "c1Conformity", plugin))
        .contains("C1 conformity fails", "a normal is flipped");
  }

  @Test
  void traceThatIsNotConforming() {
    Plugin plugin =
        new BrokenElement(
            space ->
                new ForwardingLocalSpace(space) {
                  @Override
                  public DMatrixRMaj trace(int facet) {
                    return basis().restrict(projection(), cell().facets().get(facet), order());
                  }
                });
    assertThat(failure(Elements.class, "c1Conformity", plugin))
        .contains("C1 conformity fails", "depends on degrees of freedom off that side");
    holds(Elements.class, "polynomialConsistency", plugin);
  }

  @Test
  void gradientThatIsNotTheProjectedOne() {
    Plugin plugin =
        new BrokenElement(
            space ->
                new ForwardingLocalSpace(space) {
                  @Override
                  public DMatrixRMaj gradient(int i) {
                    return basis().differentiate(projection(), i);
                  }
                });
    assertThat(failure(Elements.class, "greensFormulas", plugin))
        .contains("gradient(0) differs from Green's formula");
    holds(Elements.class, "polynomialConsistency", plugin);
  }

  /** Claims order 3 with the degrees of freedom of order 2, of which a triangle has only 9. */
  record Overclaimed(Element right) implements Element, Broken {
    @Override
    public DofLayout layout(int dimension, int order) {
      return right.layout(dimension, 2);
    }

    @Override
    public LocalSpace space(Polytope cell, int order) {
      record Space(
          Polytope cell, int order, DofLayout layout, PolynomialBasis basis, DMatrixRMaj projection)
          implements LocalSpace {}
      return new Space(
          cell,
          order,
          layout(2, order),
          cell.orthonormalBasis(order),
          right.space(cell, 2).projection());
    }
  }

  @Test
  void tooFewDegreesOfFreedom() {
    Plugin plugin = new Overclaimed(Faults.builtIn(Element.class, "c1-polygon"));
    assertThat(failure(Elements.class, "unisolvence", plugin))
        .contains("9 degrees of freedom on the 10 polynomials", "at order 3");
  }

  @Test
  void negativeWeight() {
    Plugin plugin =
        new BrokenQuadrature(
            (points, weights) -> {
              weights[weights.length - 1] = -weights[0];
              weights[0] *= 2;
            });
    assertThat(failure(Quadratures.class, "nonNegativeWeights", plugin))
        .contains("non-negative weights fails", "has the weight -");
    holds(Quadratures.class, "quadratureExactness", plugin);
  }

  @Test
  void weightWithTooFewDigits() {
    Plugin plugin = new BrokenQuadrature((points, weights) -> weights[0] = (float) weights[0]);
    assertThat(failure(Quadratures.class, "quadratureExactness", plugin))
        .contains("quadrature exactness fails");
  }

  record OneDegreeShort() implements Quadrature, Broken {
    @Override
    public QuadratureRule rule(Polytope polytope, int degree) {
      return polytope.exactRule(Math.min(degree, 11));
    }
  }

  @Test
  void ruleThatIsOneDegreeShort() {
    assertThat(failure(Quadratures.class, "quadratureExactness", new OneDegreeShort()))
        .contains("polynomial of degree 12 is off");
  }

  static class EveryCellClaimed extends Quadratures {
    @Override
    protected Arbitrary<Polytope> cellsWithPointsInside(int dimension) {
      return cells(dimension);
    }
  }

  @Test
  void theBarycentreLeavesSomeCellsThatAreNotConvex() {
    Plugin plugin = Faults.builtIn(Quadrature.class, "barycentre");
    assertThat(failure(EveryCellClaimed.class, "pointsInside", plugin))
        .contains("is outside the cell");
  }

  static class AtBetaOne extends Stabilizations {
    @Override
    protected List<Integer> orders(int dimension) {
      return dimension == 2 ? List.of(5) : List.of();
    }

    @Override
    protected double beta(int dimension, int order) {
      return 1;
    }
  }

  @Test
  void thePapersStabilizationIsNotCoerciveAtOrderFive() {
    Plugin plugin = Faults.builtIn(Stabilization.class, "paper");
    assertThat(failure(AtBetaOne.class, "discreteCoercivity", plugin))
        .contains("the critical β is 1.23; on grid:4");
  }

  @Test
  void shrinkingReachesTheSmallestCellWithTheFault() {
    Plugin plugin =
        new BrokenStabilization((space, s) -> scale(space.cell().count(0) < 5 ? 1 : -1, s));
    String message = failure(Stabilizations.class, "stabilizationKernel", plugin);
    String cell = message.substring(message.indexOf("[[") + 2, message.indexOf("]]"));
    assertThat(cell.split("], \\["))
        .as(message)
        .hasSize(5)
        .allMatch(vertex -> vertex.length() <= 12);
  }
}
