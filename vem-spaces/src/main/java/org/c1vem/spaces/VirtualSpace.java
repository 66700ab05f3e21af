package org.c1vem.spaces;

import java.util.function.Function;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.internal.MomentIndex;
import org.c1vem.spaces.internal.QuadraticSpace;
import org.c1vem.spaces.internal.RecursiveSpace;
import org.c1vem.spaces.internal.SpaceDefinition;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Builds the C¹ virtual space that a layout defines on a polygon or polyhedron.
 *
 * <pre>{@code
 * return VirtualSpace.on(cell, layout(cell.dimension(), order), order).build();
 * }</pre>
 *
 * <p>On an edge, v and its normal derivatives are the polynomials that the edge's degrees of
 * freedom interpolate. Faces and cells follow by integration by parts. At the order m a layout
 * needs, in any sequence, at least:
 *
 * <pre>
 * vertex:  v and ∇v, and either all of ∇²v or none of it
 * edge:    moments of v to degree m − 4, and of each normal derivative to degree m − 3;
 *          with vertex Hessians, m − 6 and m − 5
 * face:    moments of v to degree m − 4, and of the normal derivative to degree m − 3
 * cell:    moments of v to degree m − 4
 * </pre>
 *
 * <p>The space is enhanced: on faces and cells, each moment of v that a projection needs and that
 * is no degree of freedom equals that of the elliptic projection Π²_m v. So the degrees of the
 * projections are free. In 3D they shape the space on the faces, and should be the same on all
 * cells.
 */
public final class VirtualSpace {
  private final Polytope cell;
  private final DofLayout layout;
  private final int order;
  private int valueDegree;
  private int gradientDegree;
  private int hessianDegree;
  private @Nullable Function<LocalSpace, DMatrixRMaj> projector;

  private VirtualSpace(Polytope cell, DofLayout layout, int order) {
    this.cell = cell;
    this.layout = layout;
    this.order = order;
    valueDegree = order;
    gradientDegree = order - 1;
    hessianDegree = order - 2;
  }

  /** Starts the space that holds the polynomials of degree {@code order}, which is m ≥ 2. */
  public static VirtualSpace on(Polytope cell, DofLayout layout, int order) {
    if (cell.dimension() != layout.dimension() || cell.ambientDimension() != layout.dimension()) {
      throw new InvalidInputException(
          "the layout is for cells in " + layout.dimension() + "D, not for the " + cell);
    }
    return new VirtualSpace(cell, layout, atLeast("the order", order, 2));
  }

  /** Raises the degree of {@link LocalSpace#value}, which is m by default. */
  public VirtualSpace valueDegree(int degree) {
    valueDegree = atLeast("the degree of the projected value", degree, order);
    return this;
  }

  /** Raises the degree of {@link LocalSpace#gradient}, which is m − 1 by default. */
  public VirtualSpace gradientDegree(int degree) {
    gradientDegree = atLeast("the degree of the projected gradient", degree, order - 1);
    return this;
  }

  /** Raises the degree of {@link LocalSpace#hessian}, which is m − 2 by default. */
  public VirtualSpace hessianDegree(int degree) {
    hessianDegree = atLeast("the degree of the projected Hessian", degree, order - 2);
    return this;
  }

  /**
   * Replaces {@link LocalSpace#projection}, which is Π²_m by default. The space and its other
   * operators stay as they are.
   *
   * @param projector makes a projector onto P_m from the space with the default one; {@code
   *     LocalSpace::value} gives the L² projector
   */
  public VirtualSpace projector(Function<LocalSpace, DMatrixRMaj> projector) {
    this.projector = projector;
    return this;
  }

  /**
   * Returns the space.
   *
   * @throws InvalidInputException if the layout does not determine the traces or the projections;
   *     the message names the missing moments
   * @throws org.c1vem.api.ComputationException if the cell is too thin or too warped for the order,
   *     or an operator misses polynomials by more than that explains
   */
  public LocalSpace build() {
    boolean lowest = valueDegree == 2 && gradientDegree == 1 && hessianDegree == 0;
    LocalSpace space =
        lowest && QuadraticSpace.suits(cell, layout)
            ? new QuadraticSpace(cell, true)
            : new RecursiveSpace(cell, definition(), true);
    return projector == null ? space : withProjection(space, projector.apply(space));
  }

  private SpaceDefinition definition() {
    return new SpaceDefinition(
        MomentIndex.of(layout), order, valueDegree, gradientDegree, hessianDegree);
  }

  private static LocalSpace withProjection(LocalSpace space, DMatrixRMaj projection) {
    int rows = PolynomialBasis.size(space.cell().dimension(), space.order());
    int columns = space.layout().size(space.cell());
    if (projection.numRows != rows || projection.numCols != columns) {
      throw new InvalidInputException(
          "the projector is %s by %s, for %s polynomials and %s degrees of freedom"
              .formatted(projection.numRows, projection.numCols, rows, columns));
    }
    return new ForwardingLocalSpace(space) {
      @Override
      public DMatrixRMaj projection() {
        return projection;
      }
    };
  }

  private static int atLeast(String what, int degree, int least) {
    if (degree < least) {
      throw new InvalidInputException(what + " must be at least " + least + ", not " + degree);
    }
    return degree;
  }
}
