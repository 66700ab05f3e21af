package org.c1vem.core.internal.space;

import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.internal.numbering.Jets;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Spread;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/** A function of V_h, given by its degrees of freedom. */
public final class DiscreteFunction {
  private final Nodes nodes;
  private final LocalSpaces spaces;
  private final double[] dofs;
  private final int valueDof;

  /** A direct-mapped cache of any size, since callers ask for many points close together. */
  private final AtomicReferenceArray<Recent> recent = new AtomicReferenceArray<>(1024);

  private record Recent(int cell, SmoothFunction polynomial) {}

  DiscreteFunction(Nodes nodes, LocalSpaces spaces, double[] dofs) {
    this.nodes = nodes;
    this.spaces = spaces;
    this.dofs = dofs;
    valueDof = nodes.vertexDof();
  }

  /** The function on one cell: its degrees of freedom, and the operators that project them. */
  public record Local(int index, Polytope cell, CellOperators operators, double[] dofs) {}

  public Local onCell(int index) {
    Polytope cell = nodes.mesh().cell(index);
    return new Local(index, cell, spaces.of(index, cell), nodes.gather(index, dofs));
  }

  public Jet inCell(int index, double[] point) {
    int slot = Objects.checkIndex(index, nodes.mesh().cellCount()) % recent.length();
    Recent known = recent.get(slot);
    if (known == null || known.cell != index) {
      known = new Recent(index, polynomial(index));
      recent.set(slot, known);
    }
    Jet jet = known.polynomial.at(point);
    return Jet.of(jet.value(), jet.gradient(), Vectors.copy(jet.hessian()));
  }

  /** Returns Π*u_h on a cell. Its jets may share their arrays. */
  public SmoothFunction polynomial(int index) {
    Local u = onCell(index);
    PolynomialBasis basis = u.operators.space().basis();
    PolynomialJet jets = PolynomialJet.of(basis, u.operators.project(u.dofs));
    // The basis may be that of a translate of the cell.
    double[] shift = Vectors.minus(basis.polytope().vertex(0), u.cell.vertex(0));
    SmoothFunction polynomial =
        x -> jets.at(DMatrixRMaj.wrap(1, basis.size(), basis.values(Vectors.plus(x, shift))), 0);
    // A quadratic's jet at one point is small, and quick to evaluate.
    return basis.degree() == 2
        ? Jets.quadratic(u.cell.vertex(0), polynomial.at(u.cell.vertex(0)))
        : polynomial;
  }

  /** Returns the greatest value less the least. */
  public double range() {
    Mesh mesh = nodes.mesh();
    DoubleSummaryStatistics values =
        DoubleStream.concat(
                IntStream.range(0, mesh.vertexCount()).mapToDouble(this::vertexValue),
                // On a few cells the extremes may lie far from every vertex.
                Spread.of(mesh.cellCount(), 64)
                    .mapToDouble(c -> inCell(c, mesh.cell(c).centroid()).value()))
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }

  public double vertexValue(int vertex) {
    return valueDof < 0 ? atVertex(vertex).value() : dofs[firstDof(vertex) + valueDof];
  }

  public double[] vertexGradient(int vertex) {
    double[] gradient = new double[nodes.mesh().dimension()];
    for (int axis = 0; axis < gradient.length; axis++) {
      int place = nodes.vertexDof(axis);
      gradient[axis] =
          place < 0 ? atVertex(vertex).gradient()[axis] : dofs[firstDof(vertex) + place];
    }
    return gradient;
  }

  private int firstDof(int vertex) {
    return nodes.firstDof(nodes.node(0, Objects.checkIndex(vertex, nodes.mesh().vertexCount())));
  }

  private Jet atVertex(int vertex) {
    return inCell(
        nodes.mesh().incident(0, vertex, nodes.mesh().dimension())[0], nodes.mesh().vertex(vertex));
  }
}
