package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.List;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.verification.analysis.VirtualFunctions.Grams;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The paper's c_π, c_* and c^* on a cell, as extreme eigenvalues of pairs of Gram matrices. Each
 * level raises the degree of the sub-mesh by one, and in 2D also refines it at the vertices.
 */
public final class LocalConstants {
  /** A constant, and the estimate of its relative error. */
  public record Estimate(double value, double error) {}

  /** This and the bounds on the work are free choices between time and digits. */
  private static final double WANTED_ACCURACY = 0.01;

  /** The estimate of the error compares so many levels. */
  private static final int LEVELS = 3;

  /**
   * Bounds on the entries of the elements' matrices: for the first levels, and for further ones.
   */
  private static final double MOST_WORK = 4e7;

  private static final double FURTHER_WORK = 1.4e7;

  private static final int MOST_LEVELS = 8;

  /** Twice the wanted accuracy, to which the defect is added. More is taken for a fault. */
  private static final double LARGEST_DEFECT = 0.02;

  private final CellAnalysis cell;
  private final int affine;
  private final int polynomials;

  /** The degrees of freedom (rows) of a basis of the polynomials, then of the kernel of Π*. */
  private final DMatrixRMaj basis;

  private final DMatrixRMaj stabilized;
  private final DMatrixRMaj projected;

  private LocalConstants(CellAnalysis cell) {
    this.cell = cell;
    LocalSpace space = cell.space;
    int n = cell.units.numRows;
    affine = space.cell().dimension() + 1;
    polynomials = space.projection().numRows;
    var qr = DecompositionFactory_DDRM.qr(n, polynomials);
    if (Spectra.rank(space) != polynomials
        || !qr.decompose(CommonOps_DDRM.multTransAB(cell.units, space.projection(), null))) {
      throw new ComputationException("Π* does not reach all the polynomials of its degree");
    }
    basis = CommonOps_DDRM.mult(cell.units, qr.getQ(null, false), null);
    CommonOps_DDRM.extract(space.basisDofs(), 0, n, 0, polynomials, basis, 0, 0);
    stabilized = from(polynomials, Energies.gram(cell.stabilized, basis));
    projected = Energies.gram(Energies.seminorm(space), basis);
  }

  /** Returns c_π, c_* and c^*, for a virtual element. */
  public static List<Estimate> of(CellAnalysis cell) {
    return new LocalConstants(cell).refine();
  }

  /** Resolves the functions once, at a degree that hides the elements in a picture. */
  static VirtualFunctions forPictures(CellAnalysis cell) {
    int degree = firstDegree(cell);
    GradedMesh mesh = mesh(cell.space.cell(), 1);
    requireAffordable(cell.space.cell(), mesh, degree);
    for (int more = 0;
        more < 2 && work(cell.space.cell(), mesh, degree + 1) < FURTHER_WORK / 2;
        more++) {
      degree++;
    }
    VirtualFunctions functions = new VirtualFunctions(cell.config, cell.space, mesh, degree);
    LocalConstants constants = new LocalConstants(cell);
    constants.defect(functions.grams(constants.basis).seminorm());
    return functions;
  }

  /** The least degree that holds the data is too poor to show the trend of the error. */
  private static int firstDegree(CellAnalysis cell) {
    return VirtualFunctions.leastDegree(cell.space) + 1;
  }

  private static GradedMesh mesh(Polytope cell, int level) {
    return new GradedMesh(cell, cell.dimension() == 2 ? Math.pow(0.3, level) : 1);
  }

  private static double work(Polytope cell, GradedMesh mesh, int degree) {
    int d = cell.dimension();
    double size =
        PolynomialBasis.size(d, degree) + (d + 1) * PolynomialBasis.size(d - 1, degree - 1);
    return mesh.size() * size * size;
  }

  private static void requireAffordable(Polytope cell, GradedMesh mesh, int degree) {
    if (work(cell, mesh, degree) > MOST_WORK) {
      throw new ComputationException(
          "its virtual functions need %s simplices of degree %s, which is past the bound on the work"
              .formatted(mesh.size(), degree));
    }
  }

  private List<Estimate> refine() {
    Polytope shape = cell.space.cell();
    int least = firstDegree(cell);
    requireAffordable(shape, mesh(shape, LEVELS - 1), least + LEVELS - 1);
    List<double[]> levels = new ArrayList<>();
    List<Estimate> estimates = List.of();
    for (int level = 0; level < MOST_LEVELS; level++) {
      GradedMesh mesh = mesh(shape, level);
      int degree = least + level;
      if (level >= LEVELS && work(shape, mesh, degree) > FURTHER_WORK) {
        break;
      }
      double defect;
      try {
        Grams grams = new VirtualFunctions(cell.config, cell.space, mesh, degree).grams(basis);
        defect = defect(grams.seminorm());
        levels.add(constants(grams));
      } catch (ComputationException e) {
        if (level < LEVELS) {
          throw e;
        }
        // Round-off has overtaken the refinement, and the last level stands.
        break;
      }
      if (levels.size() >= LEVELS) {
        estimates = estimates(levels, degree, defect);
        if (estimates.stream().allMatch(estimate -> estimate.error <= WANTED_ACCURACY)) {
          break;
        }
      }
    }
    return estimates;
  }

  /**
   * The error is taken as three times the changes still to come, were they to fall geometrically.
   * That need not exceed k/2 times the last change, which bounds an error that falls as k⁻², as at
   * a re-entrant edge. The change before guards against two levels that agree by chance.
   */
  private static List<Estimate> estimates(List<double[]> levels, int degree, double defect) {
    List<Estimate> estimates = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      double last = levels.get(levels.size() - 1)[c];
      double before = levels.get(levels.size() - 2)[c];
      double first = levels.get(levels.size() - 3)[c];
      double ratio = (last - before) / (before - first);
      double tail = ratio > 0 && ratio < 1 ? Math.max(1.5, 3 * ratio / (1 - ratio)) : degree;
      double error =
          Math.max(Math.min(tail, degree / 2.0) * change(before, last), change(first, before) / 4);
      estimates.add(new Estimate(last, error + defect));
    }
    return estimates;
  }

  private static double change(double before, double after) {
    return before == after ? 0 : Math.abs(after - before) / Math.min(before, after);
  }

  /**
   * Returns how far the resolved functions are from having the element's own (∇²v, ∇²p) for p in
   * P_m. Green's formula makes that exact on any sub-mesh, so it shows round-off, warped faces, and
   * an element whose functions are not those that were resolved.
   */
  private double defect(DMatrixRMaj seminorm) {
    double defect = 0;
    int tests = PolynomialBasis.size(affine - 1, cell.space.order());
    for (int p = affine; p < tests; p++) {
      for (int v = affine; v < seminorm.numRows; v++) {
        double scale = Math.sqrt(projected.get(p, p) * seminorm.get(v, v));
        defect = Math.max(defect, Math.abs(seminorm.get(p, v) - projected.get(p, v)) / scale);
      }
    }
    if (!(defect <= LARGEST_DEFECT)) {
      throw new ComputationException(
          "the resolved functions do not have the element's projected Hessians: the cell is too"
              + " thin or warped, or the element's space is not built as the paper's is");
    }
    return defect;
  }

  private double[] constants(Grams grams) {
    int n = basis.numCols;
    // Round-off in the Hessians of affine functions would swamp their norms on a small cell.
    DMatrixRMaj seminorm = from(affine, grams.seminorm());
    DMatrixRMaj norm = CommonOps_DDRM.add(padded(seminorm, n), grams.lower(), null);
    DMatrixRMaj ofProjection = norm.createLike();
    CommonOps_DDRM.extract(norm, 0, polynomials, 0, polynomials, ofProjection, 0, 0);
    double cPi = Math.sqrt(largestRatio(ofProjection, norm));
    double cUpper = largestRatio(padded(stabilized, n - affine), seminorm);
    if (!Double.isFinite(cPi) || !Double.isFinite(cUpper)) {
      throw new ComputationException("its Gram matrices are singular in double precision");
    }
    double cLower = 1 / largestRatio(from(polynomials, grams.laplacian()), stabilized);
    return new double[] {cPi, cLower, cUpper};
  }

  private static DMatrixRMaj from(int first, DMatrixRMaj matrix) {
    return CommonOps_DDRM.extract(matrix, first, matrix.numRows, first, matrix.numCols);
  }

  private static DMatrixRMaj padded(DMatrixRMaj trailing, int size) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    CommonOps_DDRM.insert(trailing, matrix, size - trailing.numRows, size - trailing.numCols);
    return matrix;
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
    DMatrixRMaj reduced = Energies.gram(numerator, CommonOps_DDRM.transpose(inverse, null));
    return Spectra.eigenvalues(reduced)[n - 1];
  }
}
