package org.c1vem.core.internal.assembly;

import java.util.Optional;
import java.util.function.IntFunction;
import org.c1vem.api.ComputationException;
import org.c1vem.api.form.Operator;
import org.c1vem.api.form.PosedForm;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.assembly.CellForm.Wanted;
import org.c1vem.core.internal.boundary.ConstrainedSpace;
import org.c1vem.core.internal.numbering.Pattern;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** The form on the constrained space: its matrices and its residuals. */
public final class Assembly {
  private final Mesh mesh;
  private final Configuration config;
  private final PosedForm form;
  private final ConstrainedSpace space;
  private final LocalSpaces spaces;
  private final CellRules rules;
  private final Assembler assembler;
  private @Nullable Pattern pattern;

  /** Takes the rules of the cells on which they replace the scheme's own. */
  public Assembly(
      Setup setup, ConstrainedSpace space, IntFunction<Optional<QuadratureRule>> resolved) {
    this.space = space;
    mesh = setup.mesh();
    config = setup.config();
    form = setup.form();
    spaces =
        new LocalSpaces(mesh, config, !setup.problem().isLinear() || config.quadratureDegree() > 1);
    rules = new CellRules(config, resolved, setup.warnings());
    assembler = new Assembler(space.unknowns(), config.threads());
  }

  public ConstrainedSpace space() {
    return space;
  }

  public LocalSpaces localSpaces() {
    return spaces;
  }

  /** Returns the degree of the rule, which the element's spaces may have raised. */
  public int ruleDegree() {
    return config.ruleDegree(spaces.of(0, mesh.cell(0)).hessianDegree());
  }

  /** Returns a zero matrix with the system's pattern. */
  public DMatrixSparseCSC newMatrix() {
    if (pattern == null) {
      pattern = new Pattern(space.unknowns(), config.threads());
    }
    return pattern.newMatrix();
  }

  /** Assembles the matrix at any β, 0 included, with the controls that are optimal for u = 0. */
  public DMatrixSparseCSC matrix(double beta) {
    return matrixOf(c -> terms(c, null, false, Wanted.MATRIX).matrix(beta));
  }

  /** Assembles the part of the matrix that β multiplies. */
  public DMatrixSparseCSC stabilizationMatrix() {
    return matrixOf(c -> terms(c, null, false, Wanted.MATRIX).stabilizationMatrix());
  }

  /** Assembles a matrix from one on each cell's degrees of freedom, column after column. */
  public DMatrixSparseCSC matrixOf(IntFunction<double[]> local) {
    DMatrixSparseCSC matrix = newMatrix();
    assemble(matrix, c -> new Contribution(local.apply(c), new double[space.nodes().cellSize(c)]));
    return matrix;
  }

  /** Returns a cell's matrix on its degrees of freedom, column after column. */
  public double[] localMatrix(int cell) {
    return terms(cell, null, false, Wanted.MATRIX).matrix(config.options().beta());
  }

  /** Returns the part of that matrix that β multiplies. */
  public double[] localStabilization(int cell) {
    return terms(cell, null, false, Wanted.MATRIX).stabilizationMatrix();
  }

  /** Returns the test operator of the form's first term on a cell. */
  public Operator testOperator(int cell) {
    return terms(cell, null, false, Wanted.RESIDUAL).firstTest();
  }

  public double[] localLoad(int cell) {
    return terms(cell, null, false, Wanted.RESIDUAL).residual(0);
  }

  /** Returns the residual of the lift, and adds the matrix to the given one. */
  public double[] load(@Nullable DMatrixSparseCSC matrix) {
    return residual(
        matrix, c -> space.isInterior(c) ? null : space.nodes().gather(c, space.lift()), false);
  }

  /**
   * Returns the residual of an iterate, and adds the matrix to the given one. The controls are
   * those that are optimal for the iterate.
   */
  public double[] residual(@Nullable DMatrixSparseCSC matrix, double[] dofs) {
    return residual(matrix, c -> space.nodes().gather(c, dofs), true);
  }

  /** Returns what the cells at the boundary add to an iterate's residual. */
  public double[] residualAtBoundary(double[] dofs) {
    double beta = config.options().beta();
    return assemble(
        null,
        c ->
            new Contribution(
                new double[0],
                space.isInterior(c)
                    ? new double[space.nodes().cellSize(c)]
                    : terms(c, space.nodes().gather(c, dofs), true, Wanted.RESIDUAL)
                        .residual(beta)));
  }

  /** A function's degrees of freedom on each cell, or nothing where they are all 0. */
  private interface Iterate {
    double @Nullable [] on(int cell);
  }

  private double[] residual(@Nullable DMatrixSparseCSC matrix, Iterate u, boolean choosesControls) {
    double beta = config.options().beta();
    return assemble(
        matrix,
        c -> {
          CellForm terms =
              terms(c, u.on(c), choosesControls, matrix == null ? Wanted.RESIDUAL : Wanted.BOTH);
          return new Contribution(terms.matrix(beta), terms.residual(beta));
        });
  }

  private CellForm terms(int index, double @Nullable [] u, boolean choosesControls, Wanted wanted) {
    Polytope cell = mesh.cell(index);
    CellOperators operators = spaces.of(index, cell);
    CellForm terms =
        new CellForm(
            operators, index, cell, rules.on(index, cell, operators), u, choosesControls, wanted);
    form.addTerms(terms);
    return terms;
  }

  private double[] assemble(@Nullable DMatrixSparseCSC matrix, IntFunction<Contribution> onDofs) {
    return assembler.assemble(
        matrix,
        c -> {
          Contribution local = onDofs.apply(c);
          if (!Vectors.isFinite(local.vector()) || !hasFiniteDiagonal(local)) {
            throw new ComputationException(
                spaces.place(c, mesh.cell(c)) + "the local forms are not finite");
          }
          return space.isInterior(c) ? local : local.onUnknowns(space.toDofs(c));
        });
  }

  /** Each entry of each operator enters some diagonal entry of a local matrix. */
  private static boolean hasFiniteDiagonal(Contribution local) {
    double sum = 0;
    for (int i = 0; i < local.matrix().length; i += local.vector().length + 1) {
      sum += local.matrix()[i];
    }
    return Double.isFinite(sum);
  }
}
