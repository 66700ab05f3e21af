package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.numbering.Pattern;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.space.LocalSpaces;
import org.c1vem.core.internal.space.Space;
import org.c1vem.core.internal.wiring.Warnings;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Lazy;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** What all operators on one constrained space share: the rules, the pattern and the adding up. */
public final class Assembly {
  private final Constraints constraints;
  private final Space space;
  private final Mesh mesh;
  final Warnings warnings;
  private final CellRules rules;
  private final Assembler assembler;
  private final Supplier<Pattern> pattern;
  private final Map<String, BitSet> labelled = new ConcurrentHashMap<>();
  private double seconds;

  public Assembly(Constraints constraints, Warnings warnings) {
    this(constraints, warnings, cell -> Optional.empty());
  }

  /** Takes the rules of the cells on which they replace the scheme's own. */
  public Assembly(
      Constraints constraints,
      Warnings warnings,
      IntFunction<Optional<QuadratureRule>> replacements) {
    this.constraints = constraints;
    this.warnings = warnings;
    space = constraints.space();
    mesh = space.mesh();
    int threads = space.config().threads();
    rules = new CellRules(space.config(), replacements, warnings);
    assembler = new Assembler(constraints.unknowns(), threads);
    pattern = new Lazy<>(() -> timed(() -> new Pattern(constraints.unknowns(), threads)));
  }

  /** Returns the operator of a form, at the time 0. */
  public FormOperator operator(WeakForm form) {
    return new FormOperator(this, constraints, List.of(new FormOperator.Summand(1, form)), 0, null);
  }

  /** Returns the wall-clock time spent here so far. */
  public double seconds() {
    return seconds;
  }

  /** Returns a zero matrix with the system's pattern. */
  DMatrixSparseCSC newMatrix() {
    return pattern.get().newMatrix();
  }

  /** Assembles a matrix from one on each cell's degrees of freedom, column after column. */
  public DMatrixSparseCSC matrixOf(IntFunction<double[]> local) {
    DMatrixSparseCSC matrix = newMatrix();
    assemble(matrix, c -> new Contribution(local.apply(c), new double[space.nodes().cellSize(c)]));
    return matrix;
  }

  /** Integrates a sum of forms over a cell and its sides on the boundary. */
  LocalSystem integrate(
      List<FormOperator.Summand> forms, int index, double @Nullable [] u, LocalSystem.Pass pass) {
    Polytope cell = mesh.cell(index);
    CellOperators operators = space.operators(index, cell);
    LocalSystem system = new LocalSystem(index, cell, operators, u, pass);
    QuadratureRule rule = rules.on(index, cell, operators);
    for (int i = 0; i < forms.size(); i++) {
      FormOperator.Summand summand = forms.get(i);
      WeakForm form = summand.form();
      form.onCells().accept(new CellTerms(system, operators.space(), rule, summand.weight()));
      if (form.onSides().isPresent() && constraints.boundary().touches(index)) {
        integrateSides(form.onSides().get(), summand.weight(), index, system);
      }
    }
    return system;
  }

  private void integrateSides(
      Consumer<SideTerms> form, double weight, int index, LocalSystem system) {
    int[] sides = mesh.incident(mesh.dimension(), index, mesh.dimension() - 1);
    for (int f = 0; f < sides.length; f++) {
      int side = sides[f];
      if (constraints.boundary().contains(mesh.dimension() - 1, side)) {
        SideSpace traces = new SideSpace(system.operators.space(), f);
        Polytope facet = system.cell.facets().get(f);
        QuadratureRule rule =
            space.config().errorQuadrature().rule(facet, 2 * traces.basis().degree());
        form.accept(
            new FacetTerms(system, f, traces, rule, label -> sidesWith(label).get(side), weight));
      }
    }
  }

  private BitSet sidesWith(String label) {
    return labelled.computeIfAbsent(
        label,
        name ->
            Arrays.stream(mesh.boundarySides(name)).collect(BitSet::new, BitSet::set, BitSet::or));
  }

  /** Returns the sum of Zᵀ times the cells' vectors, and adds that of ZᵀAZ to the given matrix. */
  double[] assemble(@Nullable DMatrixSparseCSC matrix, IntFunction<Contribution> onDofs) {
    return timed(() -> assembler.assemble(matrix, c -> onUnknowns(c, onDofs.apply(c))));
  }

  private Contribution onUnknowns(int cell, Contribution local) {
    if (!Vectors.isFinite(local.vector()) || !hasFiniteDiagonal(local)) {
      throw new ComputationException(
          LocalSpaces.place(mesh, space.config(), cell, mesh.cell(cell))
              + "the local forms are not finite");
    }
    return constraints.isUnconstrained(cell) ? local : local.onUnknowns(constraints.toDofs(cell));
  }

  private <T> T timed(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    seconds += (double) (System.nanoTime() - start) * 1e-9;
    return result;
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
