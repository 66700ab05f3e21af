package org.c1vem.core.internal.verification.analysis;

import java.util.function.ToDoubleFunction;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** A scheme's local space on one cell: its matrices, their spectra, and its basis functions. */
public final class CellAnalysis {
  final Configuration config;
  final LocalSpace space;

  /** The matrix of β s(u − Π*u, v − Π*v). */
  final DMatrixRMaj stabilized;

  /** The diagonal matrix of h^−j, which gives every degree of freedom the unit of v. */
  final DMatrixRMaj units;

  private @Nullable VirtualFunctions functions;

  public CellAnalysis(Configuration config, Polytope cell) {
    this.config = config;
    space = config.element().space(cell, config.order());
    int n = space.layout().size(cell);
    var operators = new CellOperators(space, config.stabilization());
    stabilized = DMatrixRMaj.wrap(n, n, operators.stabilized(config.options().beta()));
    var orders = space.layout().dofs(cell).stream().mapToInt(DofLayout.Dof::derivatives);
    units = CommonOps_DDRM.diag(orders.mapToDouble(j -> Math.pow(cell.diameter(), -j)).toArray());
  }

  /** Returns whether Π* is not the identity. */
  public boolean isVirtual() {
    return Spectra.rank(space) < units.numRows;
  }

  /** Returns the eigenvalues of a‖Π⁰∇²v‖² + b β s(v − Π*v, v − Π*v), free of the cell's size. */
  public double[] spectrum(double a, double b) {
    double scale = Math.pow(space.cell().diameter(), 4 - space.cell().dimension());
    DMatrixRMaj form = stabilized.createLike();
    CommonOps_DDRM.add(a * scale, Energies.seminorm(space), b * scale, stabilized, form);
    return Spectra.eigenvalues(Energies.gram(form, units));
  }

  /** Returns the function that has one degree of freedom equal to 1, and the others 0. */
  public synchronized ToDoubleFunction<double[]> function(int dof) {
    if (!isVirtual()) {
      double[] polynomial = CommonOps_DDRM.extractColumn(space.projection(), dof, null).data;
      return point -> Vectors.dot(polynomial, space.basis().values(point));
    }
    if (functions == null) {
      functions = LocalConstants.forPictures(this);
    }
    return functions.function(dof);
  }
}
