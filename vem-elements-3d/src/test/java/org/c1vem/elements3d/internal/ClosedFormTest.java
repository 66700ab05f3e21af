package org.c1vem.elements3d.internal;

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
import org.c1vem.elements2d.internal.PolygonElement;
import org.c1vem.elements2d.internal.QuadraticSpace;
import org.c1vem.elements2d.internal.stabilization.PaperStabilization;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The closed form of order 2 and the construction for all orders are two routes to one space. */
class ClosedFormTest {
  @Property(tries = 30, seed = "1")
  void agreesOnPolygons(@ForAll @IntRange(min = 3, max = 9) int sides, @ForAll long seed) {
    Polytope cell = Polytope.polygon(star(sides, new Random(seed)));
    assertSame(new PolygonElement().space(cell, 2), PolygonElement.generalSpace(cell, 2));
  }

  @Property(tries = 30, seed = "3")
  void theStabilizedMatrixAgrees(@ForAll @IntRange(min = 3, max = 9) int sides, @ForAll long seed) {
    Polytope cell = Polytope.polygon(star(sides, new Random(seed)));
    LocalSpace general = PolygonElement.generalSpace(cell, 2);
    var stabilization = new PaperStabilization();
    DMatrixRMaj remainder = CommonOps_DDRM.identity(3 * sides);
    CommonOps_DDRM.multAdd(-1, general.basisDofs(), general.projection(), remainder);
    DMatrixRMaj expected = remainder.createLike();
    CommonOps_DDRM.multTransA(
        2.5,
        remainder,
        CommonOps_DDRM.mult(stabilization.matrix(general), remainder, null),
        expected);
    assertThat(stabilization.onRemainders(new PolygonElement().space(cell, 2), 2.5))
        .containsExactly(expected.data, within(1e-11));
  }

  @Property(tries = 20, seed = "2")
  void agreesOnTruncatedPyramids(@ForAll @IntRange(min = 3, max = 7) int n, @ForAll long seed) {
    double[][] base = star(n, new Random(seed));
    double[][] vertices = new double[2 * n][];
    int[][] faces = new int[n + 2][];
    for (int i = 0; i < n; i++) {
      vertices[i] = new double[] {base[i][0], base[i][1], 0.3 * base[i][0]};
      vertices[n + i] =
          new double[] {0.2 + 0.6 * base[i][0], 0.6 * base[i][1], 1 + 0.18 * base[i][0]};
      faces[i] = new int[] {i, (i + 1) % n, n + (i + 1) % n, n + i};
    }
    faces[n] = IntStream.range(0, n).map(i -> n - 1 - i).toArray();
    faces[n + 1] = IntStream.range(n, 2 * n).toArray();
    Polytope cell = Polytope.polyhedron(vertices, faces);
    assertSame(
        new PolyhedronElement().space(cell, 2), new PolyhedronElement().generalSpace(cell, 2));
  }

  private static double[][] star(int sides, Random random) {
    double[][] vertices = new double[sides][];
    for (int i = 0; i < sides; i++) {
      double angle = 2 * Math.PI * (i + 0.4 * random.nextDouble()) / sides;
      double radius = 0.3 + random.nextDouble();
      vertices[i] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return vertices;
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
