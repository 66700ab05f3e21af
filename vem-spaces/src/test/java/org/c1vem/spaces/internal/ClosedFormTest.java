package org.c1vem.spaces.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;
import org.ejml.data.DMatrixRMaj;

/** The closed form of order 2 and the construction for all orders are two routes to one space. */
class ClosedFormTest {
  @Property(tries = 30, seed = "1")
  void agreesOnPolygons(@ForAll @IntRange(min = 3, max = 9) int sides, @ForAll long seed) {
    Polytope cell = RandomCells.star(sides, new Random(seed));
    assertSame(
        VirtualSpace.on(cell, Layouts.paper(cell.dimension(), 2), 2).build(),
        new RecursiveSpace(cell, SpaceDefinition.paper(cell.dimension(), 2), true));
  }

  @Property(tries = 20, seed = "2")
  void agreesOnTruncatedPyramids(@ForAll @IntRange(min = 3, max = 7) int n, @ForAll long seed) {
    Polytope cell = RandomCells.truncatedPyramid(n, new Random(seed));
    assertSame(
        VirtualSpace.on(cell, Layouts.paper(cell.dimension(), 2), 2).build(),
        new RecursiveSpace(cell, SpaceDefinition.paper(cell.dimension(), 2), true));
  }

  private static void assertSame(LocalSpace closed, LocalSpace general) {
    assertThat(closed).isInstanceOf(QuadraticSpace.class);
    assertSame(closed, general, LocalSpace::projection);
    assertSame(closed, general, LocalSpace::value);
    for (int row = 0; row < closed.cell().dimension(); row++) {
      int i = row;
      assertSame(closed, general, space -> space.gradient(i));
      IntStream.rangeClosed(0, i)
          .forEach(j -> assertSame(closed, general, space -> space.hessian(i, j)));
    }
    assertThat(closed.basisDofs().data)
        .containsExactly(closed.layout().dofsOf(closed.basis()).data, within(1e-13));
  }

  private static void assertSame(
      LocalSpace closed, LocalSpace general, Function<LocalSpace, DMatrixRMaj> operator) {
    assertThat(closed.basis().restrict(operator.apply(closed), closed.cell(), 2).data)
        .containsExactly(
            general.basis().restrict(operator.apply(general), closed.cell(), 2).data,
            within(1e-11));
  }
}
