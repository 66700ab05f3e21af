package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.c1vem.core.Assumption.C1_CONFORMITY;
import static org.c1vem.core.Assumption.DEGREES_OF_FREEDOM;
import static org.c1vem.core.Assumption.GREENS_FORMULAS;
import static org.c1vem.core.Assumption.INVARIANCE;
import static org.c1vem.core.Assumption.OPERATOR_SHAPES;
import static org.c1vem.core.Assumption.POLYNOMIAL_CONSISTENCY;
import static org.c1vem.core.Assumption.SCALING;
import static org.c1vem.core.Assumption.STABILIZATION_KERNEL;
import static org.c1vem.core.Assumption.SYMMETRY;
import static org.c1vem.core.Assumption.THREAD_SAFETY;
import static org.c1vem.core.Assumption.UNISOLVENCE;
import static org.c1vem.tck.Variants.PAPER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;
import org.c1vem.core.Verification;
import org.c1vem.spaces.Layouts;
import org.c1vem.tck.Variants.Variant;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The first check that a planted fault fails names the faulty part, and no correct variant fails.
 */
@Tag("slow")
class MutationTest {
  private static final Polytope PENTAGON =
      Polytope.polygon(new double[][] {{0, 0}, {1.1, 0.1}, {1.3, 0.9}, {0.6, 0.7}, {-0.1, 1}});
  private static final Polytope TRIANGLE =
      Polytope.polygon(new double[][] {{0, 0}, {1, 0.2}, {0.3, 0.9}});
  private static final Polytope PYRAMID =
      Polytope.polyhedron(
          new double[][] {{0, 0, 0}, {1, 0.1, 0}, {1.2, 1, 0}, {-0.1, 0.8, 0}, {0.4, 0.5, 0.9}},
          new int[][] {{3, 2, 1, 0}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});

  private record Fault(
      String name, Supplier<Scheme.Builder> scheme, Assumption check, String says) {}

  private final List<Fault> faults = new ArrayList<>();

  @TestFactory
  Stream<DynamicTest> operators() {
    for (String method :
        List.of(
            "projection()",
            "basisDofs()",
            "value()",
            "gradient(1)",
            "hessian(1, 0)",
            "trace(1)",
            "normalTrace(2)")) {
      plant(
          "transposed",
          PAPER,
          method,
          (s, m) -> CommonOps_DDRM.transpose(m, null),
          OPERATOR_SHAPES);
      plant("null", PAPER, method, (s, m) -> null, OPERATOR_SHAPES);
      plant("too large", PAPER, method, Mutant.scaledAbove(-9, 1 + 1e-6), POLYNOMIAL_CONSISTENCY);
      DMatrixRMaj buffer = new DMatrixRMaj(1, 1);
      plant("in a buffer", PAPER, method, (s, m) -> into(buffer, m), THREAD_SAFETY);
    }
    plant("NaN", PAPER, "gradient(0)", Mutant.scaledAbove(-2, Double.NaN), OPERATOR_SHAPES);
    plant("throws", PAPER, "value()", (s, m) -> s.trace(99), OPERATOR_SHAPES);
    plant(
        "a row short",
        PAPER,
        "hessian(1, 1)",
        (s, m) -> rows(m, m.numRows - 1),
        POLYNOMIAL_CONSISTENCY);
    plant(
        "∇Π*",
        PAPER,
        "gradient(0)",
        (s, m) -> s.basis().differentiate(s.projection(), 0),
        GREENS_FORMULAS);
    for (String method : List.of("gradient(1)", "hessian(0, 0)", "hessian(1, 0)")) {
      plant("first row", PAPER, method, Mutant.hidden(rows -> 0), GREENS_FORMULAS);
      plant("last row", PAPER, method, Mutant.hidden(rows -> rows - 1), GREENS_FORMULAS);
      plant(
          "last raised row",
          Variants.FAR_RAISED,
          method,
          Mutant.hidden(rows -> rows - 1),
          GREENS_FORMULAS);
    }
    plant("above m − 2", Variants.RAISED, "hessian", Mutant.scaledAbove(-2, 1.5), GREENS_FORMULAS);
    plant(
        "above m + 2", Variants.FAR_RAISED, "hessian", Mutant.scaledAbove(2, 1.5), GREENS_FORMULAS);
    plant("above m − 1", Variants.RAISED, "gradient", Mutant.scaledAbove(-1, 1.5), GREENS_FORMULAS);
    plant(
        "own moments",
        Variants.OWN_MOMENTS,
        "hessian",
        Mutant.scaledAbove(2, 1.5),
        GREENS_FORMULAS);
    plant("mean", Variants.RICH_CELLS, "value()", Mutant.hidden(rows -> 0), DEGREES_OF_FREEDOM);
    plant("degree 1", PAPER, "value()", Mutant.hidden(rows -> 1), GREENS_FORMULAS);
    plant("favours a vertex", PAPER, "projection()", Mutant.hidden(rows -> 0), SCALING);
    return inBothDimensions();
  }

  @TestFactory
  Stream<DynamicTest> traces() {
    plant(
        "of Π*v",
        PAPER,
        "trace(1)",
        (s, m) -> s.basis().restrict(s.projection(), s.cell().facets().get(1), 3),
        C1_CONFORMITY);
    plant("not local", PAPER, "normalTrace(0)", Mutant.hidden(rows -> 1), C1_CONFORMITY);
    plant("flipped", PAPER, "normalTrace(1)", Mutant.scaledAbove(-9, -1), POLYNOMIAL_CONSISTENCY);
    plant("of another side", PAPER, "trace(1)", (s, m) -> s.trace(2), POLYNOMIAL_CONSISTENCY);
    plant(
        "a row short", PAPER, "trace(0)", (s, m) -> rows(m, m.numRows - 1), POLYNOMIAL_CONSISTENCY);
    return inBothDimensions();
  }

  @TestFactory
  Stream<DynamicTest> layouts() {
    plant(
        "of the other dimension",
        PAPER.withLayout((d, m) -> Layouts.paper(5 - d, m)),
        OPERATOR_SHAPES,
        "layout()");
    plant(
        "of another order",
        claiming((d, m) -> Layouts.paper(d, m + 1)),
        OPERATOR_SHAPES,
        "layout()");
    plant(
        "without normal moments",
        claiming((d, m) -> Layouts.paper(d, 2)),
        OPERATOR_SHAPES,
        "layout()");
    plant(
        "in another sequence",
        claiming((d, m) -> reversed(Layouts.paper(d, m))),
        OPERATOR_SHAPES,
        "layout()");
    plant(
        "values only",
        new Variant(
            "values",
            (d, m) -> DofLayout.builder(d).atVertices().build(),
            true,
            MutationTest::zero),
        UNISOLVENCE,
        "layout()");
    plant(
        "an order too high",
        new Variant("high", Layouts::paper, true, (cell, layout, m) -> PAPER.space(cell, m + 1)),
        OPERATOR_SHAPES,
        "order()");
    plant(
        "claims no stabilisation",
        new Variant("free", Layouts::paper, false, PAPER.spaces()),
        STABILIZATION_KERNEL,
        "needsStabilization()");
    return inBothDimensions();
  }

  @TestFactory
  Stream<DynamicTest> stabilizations() {
    String matrix = "the stabilization's matrix()";
    DMatrixRMaj buffer = new DMatrixRMaj(1, 1);
    plant("a row short", (s, m) -> rows(m, m.numRows - 1), OPERATOR_SHAPES, matrix);
    plant("in a buffer", (s, m) -> into(buffer, m), THREAD_SAFETY, matrix);
    plant("zero", Mutant.scaledAbove(-9, 0), STABILIZATION_KERNEL, matrix);
    plant("negative", Mutant.scaledAbove(-9, -1), STABILIZATION_KERNEL, matrix);
    plant("blind to the cell's moments", Variants.RICH_CELLS, STABILIZATION_KERNEL, matrix);
    plant("skew", (s, m) -> added(m, 0, 1, 1e-6), SYMMETRY, matrix);
    plant(
        "a power of h",
        (s, m) -> Mutant.scaledAbove(-9, s.cell().diameter()).of(s, m),
        SCALING,
        "the stabilisation");
    plant("favours a vertex", (s, m) -> added(m, 0, 0, 1), INVARIANCE, "the stabilisation");
    return inBothDimensions();
  }

  /** Its results are copies, and on one thread it is right. */
  @TestFactory
  Stream<DynamicTest> aRaceForAScratchBuffer() {
    plant(
        "scratch",
        PAPER.changed(space -> new Scratch(space, false)),
        THREAD_SAFETY,
        "Scratch.BUFFER");
    return inBothDimensions();
  }

  @TestFactory
  Stream<DynamicTest> correctVariants() {
    List<DynamicTest> tests = new ArrayList<>();
    Variant padded =
        PAPER.changed(s -> new Mutant(s, "hessian", (right, m) -> rows(m, right.basis().size())));
    for (Variant variant :
        List.of(
            PAPER,
            padded,
            Variants.RAISED,
            Variants.FAR_RAISED,
            Variants.RAISED_VALUE,
            Variants.L2_PROJECTOR,
            Variants.VERTEX_HESSIANS,
            Variants.RICH_EDGES,
            Variants.RICH_CELLS,
            Variants.OWN_MOMENTS)) {
      tests.add(holds(variant, PENTAGON, 2));
      tests.add(holds(variant, PENTAGON, 5));
      tests.add(holds(variant, PYRAMID, 3));
    }
    tests.add(holds(Variants.STABILIZATION_FREE, PENTAGON, 2));
    tests.add(holds(Variants.STABILIZATION_FREE, PENTAGON, 4));
    tests.add(holds(Variants.STABILIZATION_FREE, PYRAMID, 2));
    tests.add(holds(Variants.ARGYRIS, TRIANGLE, 5));
    tests.add(holds(PAPER.changed(space -> new Scratch(space, true)), PENTAGON, 2));
    return tests.stream();
  }

  @Test
  void anElementNeedNotSayThatItNeedsNoStabilization() {
    Variant silent =
        new Variant("silent", Layouts::paper, true, Variants.STABILIZATION_FREE.spaces());
    assertThat(
            firstFailure(
                Scheme.builder()
                    .element(silent)
                    .stabilization(changed(Mutant.scaledAbove(-9, 0)))
                    .order(2),
                PENTAGON))
        .isEmpty();
  }

  /** A buffer under a lock is correct. */
  private static final class Scratch extends ForwardingLocalSpace {
    private static final DMatrixRMaj BUFFER = new DMatrixRMaj(1, 1);
    private final boolean locked;

    Scratch(LocalSpace right, boolean locked) {
      super(right);
      this.locked = locked;
    }

    @Override
    public DMatrixRMaj hessian(int i, int j) {
      synchronized (locked ? BUFFER : new Object()) {
        into(BUFFER, super.hessian(i, j));
        Thread.yield();
        return BUFFER.copy();
      }
    }
  }

  private void plant(
      String name, Variant element, String method, Mutant.Change change, Assumption check) {
    plant(method + " " + name, element.changed(s -> new Mutant(s, method, change)), check, method);
  }

  private void plant(String name, Element element, Assumption check, String says) {
    faults.add(new Fault(name, () -> Scheme.builder().element(element), check, says));
  }

  private void plant(String name, Mutant.Change change, Assumption check, String says) {
    faults.add(new Fault(name, () -> Scheme.builder().stabilization(changed(change)), check, says));
  }

  private static Stabilization changed(Mutant.Change change) {
    Stabilization right = Faults.builtIn(Stabilization.class, "paper");
    return new Stabilization() {
      @Override
      public String name() {
        return "broken";
      }

      @Override
      public DMatrixRMaj matrix(LocalSpace space) {
        return change.of(space, right.matrix(space));
      }
    };
  }

  private Stream<DynamicTest> inBothDimensions() {
    return faults.stream()
        .flatMap(fault -> Stream.of(caught(fault, PENTAGON), caught(fault, PYRAMID)));
  }

  private static DynamicTest caught(Fault fault, Polytope cell) {
    String name = fault.name + " in " + cell.dimension() + "D";
    return DynamicTest.dynamicTest(
        name,
        () ->
            assertThat(firstFailure(fault.scheme.get().order(3), cell).orElse("nothing fails"))
                .as(name)
                .startsWith(fault.check.label() + " fails")
                .contains(fault.says));
  }

  private static DynamicTest holds(Variant variant, Polytope cell, int order) {
    String name = variant + " at order " + order + " in " + cell.dimension() + "D";
    return DynamicTest.dynamicTest(
        name,
        () ->
            assertThat(
                    firstFailure(
                        Scheme.builder()
                            .element(variant)
                            .order(order)
                            .stabilization(variant.needsStabilization() ? "dofi-dofi" : "none"),
                        cell))
                .as(name)
                .isEmpty());
  }

  private static Optional<String> firstFailure(Scheme.Builder scheme, Polytope cell) {
    Verification checks = Verification.of(scheme.build(), cell.dimension());
    return Stream.of(Assumption.values())
        .filter(assumption -> assumption.subject() == Assumption.Subject.CELL)
        .map(assumption -> checks.onCell(assumption, cell))
        .filter(result -> !result.passed())
        .map(Verification.Result::toString)
        .findFirst();
  }

  /** Returns the paper's space under another layout's name. */
  private static Variant claiming(BiFunction<Integer, Integer, DofLayout> layouts) {
    return new Variant("claiming", layouts, true, (cell, layout, m) -> PAPER.space(cell, m));
  }

  private static DofLayout reversed(DofLayout layout) {
    DofLayout.Builder reversed = DofLayout.builder(layout.dimension());
    for (int k = 0; k <= layout.dimension(); k++) {
      for (int g = layout.groups(k).size() - 1; g >= 0; g--) {
        reversed.moments(k, layout.groups(k).get(g).degree(), layout.groups(k).get(g).normals());
      }
    }
    return reversed.build();
  }

  private static LocalSpace zero(Polytope cell, DofLayout layout, int order) {
    PolynomialBasis basis = cell.orthonormalBasis(order);
    return new Variants.Polynomials(
        cell, order, layout, basis, new DMatrixRMaj(basis.size(), layout.size(cell)));
  }

  private static DMatrixRMaj into(DMatrixRMaj buffer, DMatrixRMaj matrix) {
    buffer.setTo(matrix);
    return buffer;
  }

  private static DMatrixRMaj rows(DMatrixRMaj matrix, int rows) {
    return DMatrixRMaj.wrap(
        rows, matrix.numCols, Arrays.copyOf(matrix.data, rows * matrix.numCols));
  }

  private static DMatrixRMaj added(DMatrixRMaj matrix, int i, int j, double share) {
    matrix.add(i, j, share * matrix.get(0, 0));
    return matrix;
  }
}
