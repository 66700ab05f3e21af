package org.c1vem.core.internal.verification.analysis;

import java.util.Optional;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.internal.assembly.CellOperators;
import org.c1vem.core.internal.wiring.Choices;
import org.c1vem.core.internal.wiring.Parts;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The paper's c_π, c_* and c^* on a polygon, as extreme eigenvalues of pairs of Gram matrices. */
public record LocalConstants(double cPi, double cLower, double cUpper, double accuracy) {
  private static final double WANTED_ACCURACY = 0.01;

  /** Refinement stops before triangles times polynomials per triangle would pass this. */
  private static final int BUDGET = 16_000;

  public static Optional<LocalConstants> of(Parts parts, Polytope cell) {
    LocalSpace space = parts.element().space(cell, parts.order());
    int n = space.layout().size(cell);
    DMatrixRMaj polynomialDofs =
        CommonOps_DDRM.extract(space.basisDofs(), 0, n, 0, space.projection().numRows);
    DMatrixRMaj remainder = CommonOps_DDRM.identity(n);
    CommonOps_DDRM.multAdd(-1, polynomialDofs, space.projection(), remainder);
    // The trace of a projector is its rank.
    if (CommonOps_DDRM.trace(remainder) < 0.5) {
      return Optional.empty();
    }
    DMatrixRMaj stabilized =
        DMatrixRMaj.wrap(
            n,
            n,
            new CellOperators(space, parts.stabilization()).stabilized(parts.options().beta()));
    int order = parts.order() + 2;
    Element element =
        Choices.DEFAULTS
            .element()
            .resolve(parts.options().loader(), plugin -> plugin.supports(2, order), "sub-meshes");
    LinearSolver solver =
        Choices.DEFAULTS.solver().resolve(parts.options().loader(), plugin -> true, "sub-meshes");
    SubMesh subMesh = new SubMesh(cell);
    LocalConstants last = null;
    while (true) {
      LocalConstants next =
          on(
              space,
              remainder,
              stabilized,
              new VirtualFunctions(
                  space, subMesh.refine(), element, order, solver, parts.options().threads()));
      if (last != null) {
        double change =
            Math.max(
                change(last.cPi, next.cPi),
                Math.max(change(last.cLower, next.cLower), change(last.cUpper, next.cUpper)));
        if (change <= WANTED_ACCURACY
            || 4 * subMesh.size() * PolynomialBasis.size(2, order) > BUDGET) {
          return Optional.of(new LocalConstants(next.cPi, next.cLower, next.cUpper, change));
        }
      }
      last = next;
    }
  }

  private static double change(double before, double after) {
    return before == after ? 0 : Math.abs(after - before) / Math.max(before, after);
  }

  private static LocalConstants on(
      LocalSpace space, DMatrixRMaj remainder, DMatrixRMaj stabilized, VirtualFunctions functions) {
    DMatrixRMaj seminorm = functions.gram(piece -> Energies.seminorm(piece, 2));
    DMatrixRMaj lower =
        functions.gram(
            piece ->
                CommonOps_DDRM.add(Energies.seminorm(piece, 0), Energies.seminorm(piece, 1), null));
    DMatrixRMaj laplacian = Energies.gram(functions.gram(Energies::laplacian), remainder);
    DMatrixRMaj norm = CommonOps_DDRM.add(seminorm, lower, null);
    DMatrixRMaj projector =
        CommonOps_DDRM.subtract(CommonOps_DDRM.identity(norm.numRows), remainder, null);
    double cPi = Math.sqrt(largestRatio(Energies.gram(norm, projector), norm));
    // Adding a form that sees only the common kernel makes a denominator definite, and moves no
    // ratio.
    double cUpper = largestRatio(stabilized, withKernel(seminorm, space, 3));
    double cLower =
        1 / largestRatio(laplacian, withKernel(stabilized, space, space.projection().numRows));
    if (!Double.isFinite(cPi) || !Double.isFinite(cUpper)) {
      throw new ComputationException(
          "the constants cannot be measured on this cell: its Gram matrices are singular in double precision");
    }
    return new LocalConstants(cPi, cLower, cUpper, Double.NaN);
  }

  private static DMatrixRMaj withKernel(DMatrixRMaj form, LocalSpace space, int polynomials) {
    DMatrixRMaj rows = CommonOps_DDRM.extract(space.projection(), 0, polynomials, 0, form.numCols);
    DMatrixRMaj sum = form.copy();
    CommonOps_DDRM.multAddTransA(Math.pow(space.cell().diameter(), -2), rows, rows, sum);
    return sum;
  }

  /** Returns the largest xᵀNx / xᵀDx, which is infinite if D is not positive definite. */
  private static double largestRatio(DMatrixRMaj numerator, DMatrixRMaj denominator) {
    int n = numerator.numRows;
    var cholesky = DecompositionFactory_DDRM.chol(n, true);
    if (!cholesky.decompose(denominator.copy())) {
      return Double.POSITIVE_INFINITY;
    }
    DMatrixRMaj inverse = cholesky.getT(null);
    TriangularSolver_DDRM.invertLower(inverse.data, n);
    var eigen = DecompositionFactory_DDRM.eig(n, false, true);
    if (!eigen.decompose(Energies.gram(numerator, CommonOps_DDRM.transpose(inverse, null)))) {
      return Double.NaN;
    }
    return IntStream.range(0, n).mapToDouble(i -> eigen.getEigenvalue(i).real).max().orElseThrow();
  }
}
