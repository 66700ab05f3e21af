package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.machine.Parallel;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.assembly.RemainderForm;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.mesh.Mesh;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * The basis functions of a local space, resolved on a sub-mesh. Each minimises |v|² in H² given its
 * traces and its moments against P_m, whose multipliers make Δ²v a polynomial of that degree.
 */
final class VirtualFunctions {
  private final LocalSpace space;
  private final Nodes nodes;
  private final LocalSpace[] pieces;

  /** The sub-mesh's degrees of freedom (rows) of each basis function (columns). */
  private final DMatrixRMaj functions;

  VirtualFunctions(
      LocalSpace space, Mesh mesh, Element element, int order, LinearSolver solver, int threads) {
    this.space = space;
    DofLayout layout = element.layout(2, order);
    nodes = new Nodes(mesh, layout, threads);
    pieces = new LocalSpace[mesh.cellCount()];
    double[][] stiffness = new double[pieces.length][];
    Parallel.forEach(
        pieces.length,
        threads,
        c -> {
          pieces[c] = element.space(mesh.cell(c), order);
          stiffness[c] = stiffness(pieces[c]);
        });
    functions = new DMatrixRMaj(nodes.dofCount(), space.layout().size(space.cell()));
    boolean[] fixed = TraceData.impose(space, mesh, nodes, layout, functions);
    minimise(stiffness, fixed, solver, threads);
  }

  /** The stabilisation under test is not to be trusted here, so this has the diagonal recipe. */
  private static double[] stiffness(LocalSpace piece) {
    DMatrixRMaj energy = Energies.seminorm(piece, 2);
    DMatrixRMaj diagonal =
        CommonOps_DDRM.diag(
            IntStream.range(0, energy.numRows).mapToDouble(i -> energy.get(i, i)).toArray());
    DMatrixRMaj stabilized =
        DMatrixRMaj.wrap(
            energy.numRows, energy.numRows, new RemainderForm(piece, diagonal).matrix(1));
    return CommonOps_DDRM.add(energy, stabilized, null).data;
  }

  private void minimise(double[][] stiffness, boolean[] fixed, LinearSolver solver, int threads) {
    int count = functions.numCols;
    DMatrixRMaj target = space.basis().restrict(space.value(), space.cell(), space.order());
    DMatrixRMaj moments = new DMatrixRMaj(fixed.length, target.numRows);
    DMatrixRMaj loads = functions.createLike();
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(fixed.length, fixed.length, 1024);
    Map<Long, Double> sums = new HashMap<>();
    for (int c = 0; c < pieces.length; c++) {
      int[] dofs = nodes.cellDofs(c);
      DMatrixRMaj local = moments(pieces[c]);
      for (int i = 0; i < dofs.length; i++) {
        for (int k = 0; k < moments.numCols; k++) {
          moments.add(dofs[i], k, local.get(k, i));
        }
        for (int j = 0; j < dofs.length && !fixed[dofs[i]]; j++) {
          double entry = stiffness[c][i * dofs.length + j];
          for (int k = 0; fixed[dofs[j]] && k < count; k++) {
            loads.add(dofs[i], k, -entry * functions.get(dofs[j], k));
          }
          if (!fixed[dofs[j]]) {
            sums.merge((long) dofs[i] * fixed.length + dofs[j], entry, Double::sum);
          }
        }
      }
    }
    sums.forEach(
        (place, entry) ->
            entries.addItem((int) (place / fixed.length), (int) (place % fixed.length), entry));
    DMatrixRMaj forces = moments.copy();
    for (int i = 0; i < fixed.length; i++) {
      if (fixed[i]) {
        entries.addItem(i, i, 1);
        Arrays.fill(forces.data, i * forces.numCols, (i + 1) * forces.numCols, 0);
      }
    }
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    matrix.sortIndices(null);
    try (LinearSolver.Analysis analysis =
            solver.analyze(SystemStructure.builder(matrix).threads(threads).build());
        LinearSolver.Factorization factors = analysis.factor(matrix)) {
      CommonOps_DDRM.addEquals(functions, solve(factors, loads));
      DMatrixRMaj responses = solve(factors, forces);
      CommonOps_DDRM.multAddTransA(-1, moments, functions, target);
      DMatrixRMaj multipliers = target.createLike();
      if (!CommonOps_DDRM.solve(
          CommonOps_DDRM.multTransA(moments, responses, null), target, multipliers)) {
        throw new ComputationException(
            "the sub-mesh is too coarse to hold the moments of a virtual function");
      }
      CommonOps_DDRM.multAdd(responses, multipliers, functions);
    }
  }

  /** Returns a piece's share of the means of v times the cell's orthonormal polynomials. */
  private DMatrixRMaj moments(LocalSpace piece) {
    Polytope triangle = piece.cell();
    DMatrixRMaj tests =
        space.cell().orthonormalBasis(space.order()).moments(triangle, space.order());
    DMatrixRMaj share = new DMatrixRMaj(tests.numCols, piece.value().numCols);
    CommonOps_DDRM.multTransA(
        triangle.measure() / space.cell().measure(),
        tests,
        piece.basis().restrict(piece.value(), triangle, space.order()),
        share);
    return share;
  }

  private static DMatrixRMaj solve(LinearSolver.Factorization factors, DMatrixRMaj right) {
    DMatrixRMaj solutions = right.createLike();
    for (int k = 0; k < right.numCols; k++) {
      double[] solution = factors.solve(CommonOps_DDRM.extractColumn(right, k, null).data);
      CommonOps_DDRM.insert(DMatrixRMaj.wrap(solution.length, 1, solution), solutions, 0, k);
    }
    return solutions;
  }

  /** Returns the Gram matrix of the basis functions, given that of each piece. */
  DMatrixRMaj gram(Function<LocalSpace, DMatrixRMaj> local) {
    DMatrixRMaj sum = new DMatrixRMaj(functions.numCols, functions.numCols);
    int[] columns = IntStream.range(0, functions.numCols).toArray();
    for (int c = 0; c < pieces.length; c++) {
      int[] dofs = nodes.cellDofs(c);
      CommonOps_DDRM.addEquals(
          sum,
          Energies.gram(
              local.apply(pieces[c]),
              CommonOps_DDRM.extract(functions, dofs, dofs.length, columns, columns.length, null)));
    }
    return sum;
  }
}
