package org.c1vem.core.internal.estimation;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.core.internal.assembly.CellOperators;
import org.c1vem.core.internal.assembly.LocalSpaces;
import org.c1vem.core.internal.assembly.PolynomialJet;
import org.c1vem.core.internal.numbering.Nodes;
import org.ejml.data.DMatrixRMaj;

/** A function of V_h, given by its degrees of freedom. */
public final class DiscreteFunction {
  private final Nodes nodes;
  private final LocalSpaces spaces;
  private final double[] dofs;
  private final int valueDof;

  /** Cells evaluated lately, since callers ask for many points close together. */
  private final AtomicReferenceArray<Piece> recent = new AtomicReferenceArray<>(1024);

  /** Π*u_h on a cell, in the basis of a translate that lies at {@code shift} from it. */
  private record Piece(int cell, PolynomialBasis basis, double[] shift, PolynomialJet polynomial) {}

  public DiscreteFunction(Nodes nodes, LocalSpaces spaces, double[] dofs) {
    this.nodes = nodes;
    this.spaces = spaces;
    this.dofs = dofs;
    valueDof = nodes.vertexDof();
  }

  /** The function on one cell: its degrees of freedom, and the operators that project them. */
  record Local(int index, Polytope cell, CellOperators operators, double[] dofs) {}

  Local onCell(int index) {
    Polytope cell = nodes.mesh().cell(index);
    return new Local(index, cell, spaces.of(index, cell), nodes.gather(index, dofs));
  }

  public Jet inCell(int index, double[] point) {
    int slot = Objects.checkIndex(index, nodes.mesh().cellCount()) % recent.length();
    Piece piece = recent.get(slot);
    if (piece == null || piece.cell != index) {
      Local u = onCell(index);
      CellOperators operators = u.operators;
      PolynomialBasis basis = operators.space().basis();
      piece =
          new Piece(
              index,
              basis,
              Vectors.minus(operators.space().cell().vertex(0), u.cell.vertex(0)),
              PolynomialJet.of(basis, operators.project(u.dofs)));
      recent.set(slot, piece);
    }
    return piece.polynomial.at(
        DMatrixRMaj.wrap(
            1, piece.basis.size(), piece.basis.values(Vectors.plus(point, piece.shift))),
        0);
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
