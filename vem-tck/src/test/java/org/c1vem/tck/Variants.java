package org.c1vem.tck;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.c1vem.spaces.VirtualSpace;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Correct elements other than the paper's, and Morley's, which is not conforming. */
final class Variants {
  record Variant(
      String name,
      BiFunction<Integer, Integer, DofLayout> layouts,
      boolean needsStabilization,
      Spaces spaces)
      implements Element {
    @Override
    public DofLayout layout(int dimension, int order) {
      return layouts.apply(dimension, order);
    }

    @Override
    public LocalSpace space(Polytope cell, int order) {
      return spaces.on(cell, layout(cell.dimension(), order), order);
    }

    Variant changed(UnaryOperator<LocalSpace> change) {
      return new Variant(
          name,
          layouts,
          needsStabilization,
          (cell, layout, m) -> change.apply(spaces.on(cell, layout, m)));
    }

    Variant withLayout(BiFunction<Integer, Integer, DofLayout> other) {
      return new Variant(name, other, needsStabilization, spaces);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  interface Spaces {
    LocalSpace on(Polytope cell, DofLayout layout, int order);
  }

  record Polynomials(
      Polytope cell, int order, DofLayout layout, PolynomialBasis basis, DMatrixRMaj projection)
      implements LocalSpace {}

  static final Variant PAPER = virtual("paper's", Layouts::paper, (space, m) -> space);
  static final Variant RAISED =
      virtual("raised", Layouts::paper, (space, m) -> space.gradientDegree(m).hessianDegree(m));
  static final Variant FAR_RAISED =
      virtual(
          "far raised",
          Layouts::paper,
          (space, m) -> space.gradientDegree(m + 2).hessianDegree(m + 3));
  static final Variant RAISED_VALUE =
      virtual("raised value", Layouts::paper, (space, m) -> space.valueDegree(m + 2));
  static final Variant L2_PROJECTOR =
      virtual("L² projector", Layouts::paper, (space, m) -> space.projector(LocalSpace::value));
  static final Variant VERTEX_HESSIANS =
      virtual(
          "vertex Hessians",
          (d, m) -> layout(d, true, m - 6, m - 5, m - 4, m - 4),
          (space, m) -> space);
  static final Variant RICH_EDGES =
      virtual(
          "rich edges",
          (d, m) -> layout(d, false, m - 3, m - 3, m - 4, m - 4),
          (space, m) -> space);
  static final Variant RICH_CELLS =
      virtual(
          "rich cells",
          (d, m) -> layout(d, false, m - 4, m - 2, m - 2, m - 2),
          (space, m) -> space);

  /**
   * Its Hessians use moments of v above degree m that are not zero, and that value() leaves out.
   */
  static final Variant OWN_MOMENTS =
      virtual(
              "own moments",
              (d, m) -> layout(d, false, m - 4, m - 3, m - 4, m + 1),
              (space, m) -> space.hessianDegree(m + 3))
          .changed(
              s ->
                  new Mutant(
                      s,
                      "value",
                      (right, value) ->
                          CommonOps_DDRM.extract(
                              value,
                              0,
                              PolynomialBasis.size(s.cell().dimension(), s.order()),
                              0,
                              value.numCols)));

  static final Variant STABILIZATION_FREE =
      new Variant(
          "stabilization-free",
          Layouts::paper,
          false,
          (cell, layout, m) ->
              VirtualSpace.on(cell, layout, m).hessianDegree(m + cell.count(0) - 2).build());
  static final Variant ARGYRIS =
      new Variant("argyris", (d, m) -> layout(2, true, -1, 0, -1, -1), true, Variants::finite);
  static final Variant MORLEY =
      new Variant(
          "morley",
          (d, m) -> DofLayout.builder(2).atVertices().moments(1, 0, 0).build(),
          true,
          Variants::finite);

  private Variants() {}

  private static Variant virtual(
      String name,
      BiFunction<Integer, Integer, DofLayout> layouts,
      BiFunction<VirtualSpace, Integer, VirtualSpace> recipe) {
    return new Variant(
        name,
        layouts,
        true,
        (cell, layout, m) -> recipe.apply(VirtualSpace.on(cell, layout, m), m).build());
  }

  private static LocalSpace finite(Polytope cell, DofLayout layout, int order) {
    DMatrixRMaj shapes = layout.dofsOf(cell.orthonormalBasis(order));
    CommonOps_DDRM.invert(shapes);
    return new Polynomials(cell, order, layout, cell.orthonormalBasis(order), shapes);
  }

  /** Takes the degrees of the moments of v and of ∂v/∂n on edges, and of v on faces and cells. */
  static DofLayout layout(int d, boolean hessians, int values, int slopes, int faces, int inside) {
    DofLayout.Builder layout = DofLayout.builder(d).atVertices();
    for (int i = 0; i < d; i++) {
      layout.atVertices(i);
      for (int j = 0; hessians && j <= i; j++) {
        layout.atVertices(j, i);
      }
    }
    layout.moments(1, slopes, 0).moments(1, values).moments(d, inside);
    if (d == 3) {
      layout.moments(1, slopes, 1).moments(2, faces + 1, 0).moments(2, faces);
    }
    return layout.build();
  }
}
