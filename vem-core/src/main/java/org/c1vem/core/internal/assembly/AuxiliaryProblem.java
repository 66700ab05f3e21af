package org.c1vem.core.internal.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.form.Equation;
import org.c1vem.api.form.Operator;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Site;
import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.constraints.VertexInterpolant;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.numbering.Pattern;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.core.internal.space.PolynomialJet;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Builds a system's {@link AuxiliarySpace}. Its T gives each vertex its value and the mean of its
 * cells' gradients, and each other entity the degrees of freedom of an interpolant of those that is
 * exact for quadratics.
 */
final class AuxiliaryProblem {

  private final Mesh mesh;

  private final Constraints space;
  private final Unknowns values;
  private final int d;
  private final int threads;

  /** Each of this process's cells' measure, then its vertices' ∫∇φ. */
  private final double[][] slopes;

  private AuxiliaryProblem(Constraints space) {
    this.space = space;
    mesh = space.space().mesh();
    d = mesh.dimension();
    threads = space.space().config().threads();
    int[][] cellVertices = new int[mesh.cellCount()][];
    Parallel.forEach(cellVertices.length, threads, c -> cellVertices[c] = mesh.incident(d, c, 0));
    int[] widths = new int[mesh.vertexCount()];
    Arrays.fill(widths, 1);
    space.boundary().entities(0).forEach(vertex -> widths[vertex] = 0);
    values = new Unknowns(cellVertices, widths, space.unknowns().partition());
    slopes = new double[mesh.cellCount()][];
  }

  static AuxiliarySpace of(Constraints space, WeakForm.AuxiliaryOperator operator) {
    return new AuxiliaryProblem(space).build(operator);
  }

  private AuxiliarySpace build(WeakForm.AuxiliaryOperator operator) {
    DMatrixSparseCSC stiffness = new Pattern(values, threads).newMatrix();
    double[] mass =
        new Assembler(values, threads)
            .assemble(stiffness, c -> contribution(c, coefficients(operator.equation(), c)));
    SystemStructure structure =
        values
            .describe(stiffness, d, mesh::vertex, threads)
            .nearNullSpace(() -> List.of(Vectors.ones(values.count())))
            .build();
    int jets = (d + 1) * mesh.vertexCount();
    int blocks = space.unknowns().blockNodes().length;
    var ofJets = SparseColumns.matrix(values.count(), mesh.vertexCount(), threads, this::jet);
    var ofBlocks = SparseColumns.matrix(jets, blocks, threads, this::interpolant);
    return AuxiliarySpace.of(
        structure, operator.squared() ? mass : null, List.of(ofJets, ofBlocks));
  }

  private Coefficients coefficients(Equation equation, int cell) {
    int[] vertices = values.nodesOf(cell);
    // A point on no line of symmetry, where the data might be singular.
    double[] point = new double[d];
    double total = 0;
    for (int i = 0; i < vertices.length; i++) {
      Vectors.addScaled(point, Math.sqrt(3.0 + i), mesh.vertex(vertices[i]));
      total += Math.sqrt(3.0 + i);
    }
    try {
      return equation.at(Site.of(cell, Vectors.times(1 / total, point)), PolynomialJet.zero(d));
    } catch (InvalidInputException outsideTheCell) {
      return new ConstantCoefficients(Operator.laplacian(), site -> 0, d)
          .at(Site.of(cell, point), PolynomialJet.zero(d));
    }
  }

  private Contribution contribution(int index, Coefficients k) {
    LinearVirtualElement cell = LinearVirtualElement.of(mesh, index);
    int n = cell.vertices().length;
    slopes[index] = new double[1 + d * n];
    slopes[index][0] = cell.measure();
    for (int i = 0; i < d * n; i++) {
      slopes[index][1 + i] = cell.measure() * cell.gradients()[i / d][i % d];
    }
    int[] kept = IntStream.range(0, n).filter(i -> values.width(cell.vertices()[i]) > 0).toArray();
    double[] mass = new double[kept.length];
    Arrays.fill(mass, cell.measure() / n);
    return new Contribution(cell.stiffness(k.a(), k.c(), kept), mass);
  }

  /**
   * Returns this process's share in a vertex's value and gradient, as functions of the unknowns.
   */
  private SparseColumns.Group jet(int vertex) {
    int[] cells = mesh.incident(0, vertex, d);
    if (Arrays.stream(cells).allMatch(c -> slopes[c] == null)) {
      return new SparseColumns.Group(new int[0], new double[d + 1][0]);
    }
    double around = 0;
    int most = 0;
    for (int c : cells) {
      around += slopes[c] != null ? slopes[c][0] : LinearVirtualElement.of(mesh, c).measure();
      most += values.nodesOf(c).length;
    }
    int[] rows = new int[most];
    double[][] columns = new double[d + 1][most];
    int count = 0;
    for (int c : cells) {
      int[] vertices = values.nodesOf(c);
      for (int i = 0; slopes[c] != null && i < vertices.length; i++) {
        int row = values.blockOf(vertices[i]);
        if (row < 0) {
          continue;
        }
        rows[count] = row;
        int place = Loops.indexOf(rows, row);
        count = Math.max(count, place + 1);
        columns[0][place] += vertices[i] == vertex ? slopes[c][0] / around : 0;
        for (int axis = 0; axis < d; axis++) {
          columns[1 + axis][place] += slopes[c][1 + d * i + axis] / around;
        }
      }
    }
    int size = count;
    return new SparseColumns.Group(
        Arrays.copyOf(rows, size),
        Arrays.stream(columns).map(column -> Arrays.copyOf(column, size)).toArray(double[][]::new));
  }

  /**
   * Returns a block's unknowns, as functions of the jets at its entity's vertices. Only its owner
   * gives them.
   */
  private SparseColumns.Group interpolant(int block) {
    Nodes nodes = space.nodes();
    int node = space.unknowns().blockNodes()[block];
    if (!space.unknowns().owns(node)) {
      return new SparseColumns.Group(new int[0], new double[space.unknowns().width(node)][0]);
    }
    int k = nodes.dimension(node);
    int[] vertices =
        k == 0 ? new int[] {nodes.entity(node)} : mesh.incident(k, nodes.entity(node), 0);
    int[] rows = new int[(d + 1) * vertices.length];
    double[][] columns = new double[space.unknowns().width(node)][rows.length];
    double[][][] dofs =
        k == 0
            ? new double[][][] {atVertex(nodes)}
            : VertexInterpolant.blend(
                nodes.layout(),
                mesh.entity(k, nodes.entity(node)),
                Loops.points(vertices, mesh::vertex));
    for (int i = 0; i < rows.length; i++) {
      rows[i] = (d + 1) * vertices[i / (d + 1)] + i % (d + 1);
      double[] unknowns = space.unknownsOf(node, dofs[i / (d + 1)][i % (d + 1)]);
      for (int j = 0; j < unknowns.length; j++) {
        columns[j][i] = unknowns[j];
      }
    }
    return new SparseColumns.Group(rows, columns);
  }

  private double[][] atVertex(Nodes nodes) {
    double[][] dofs = new double[d + 1][nodes.layout().count(0)];
    for (int i = 0; i <= d; i++) {
      int place = i == 0 ? nodes.vertexDof() : nodes.vertexDof(i - 1);
      if (place >= 0) {
        dofs[i][place] = 1;
      }
    }
    return dofs;
  }
}
