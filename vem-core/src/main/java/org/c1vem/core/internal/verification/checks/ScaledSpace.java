package org.c1vem.core.internal.verification.checks;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.space.PluginContracts;
import org.c1vem.core.internal.verification.analysis.DofFunctionals;
import org.c1vem.core.internal.verification.analysis.Spectra;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A plugin's local space in common units: polynomials in the cell's orthonormal basis, whatever
 * basis the plugin chose, and each degree of freedom times h^j, so that it has the unit of v.
 */
public final class ScaledSpace {
  final Configuration config;
  final Polytope cell;
  final LocalSpace space;
  final int dimension;
  final int order;
  final int size;
  final PolynomialBasis basis;
  final Tolerance tolerance;
  final DofFunctionals functionals;

  /** The size of a derivative of a function of size 1. */
  final double slope;

  /** The factor h^j of each degree of freedom. */
  final double[] units;

  private final TrackedMatrix toOrthonormal;

  public ScaledSpace(Configuration config, Polytope cell) {
    this(config, cell, Tolerance.of(cell));
  }

  ScaledSpace(Configuration config, Polytope cell, Tolerance tolerance) {
    this(config, cell, checkedSpace(config, cell), tolerance);
  }

  private static LocalSpace checkedSpace(Configuration config, Polytope cell) {
    PluginContracts.requireLayoutAndRule(config, cell);
    return PluginContracts.space(config, cell);
  }

  ScaledSpace(Configuration config, Polytope cell, LocalSpace space, Tolerance tolerance) {
    this.config = config;
    this.cell = cell;
    this.space = space;
    this.tolerance = tolerance;
    dimension = cell.dimension();
    order = space.order();
    functionals = new DofFunctionals(space.layout(), cell, tolerance.noise());
    List<DofLayout.Dof> dofs = space.layout().dofs(cell);
    size = dofs.size();
    basis = cell.orthonormalBasis(space.basis().degree());
    toOrthonormal = TrackedMatrix.of(space.basis().moments(cell, basis.degree()));
    units = dofs.stream().mapToDouble(i -> Math.pow(cell.diameter(), i.derivatives())).toArray();
    slope = 1 / Tolerance.width(cell);
  }

  /** Returns the dimension of P_degree on the cell. */
  int polynomials(int degree) {
    return PolynomialBasis.size(dimension, degree);
  }

  /** Returns the degrees of freedom of the basis of P_degree, from the layout alone. */
  TrackedMatrix dofsOfPolynomials(int degree) {
    return inUnits(space.layout().dofsOf(cell.orthonormalBasis(degree)));
  }

  /** Converts columns of degrees of freedom. */
  TrackedMatrix inUnits(DMatrixRMaj dofs) {
    DMatrixRMaj scaled = dofs.copy();
    CommonOps_DDRM.multRows(units, scaled);
    return TrackedMatrix.of(scaled);
  }

  /** Returns the degrees of freedom of the plugin's own basis, from the layout alone. */
  TrackedMatrix dofsOfOwnBasis() {
    return dofsOfPolynomials(basis.degree()).times(toOrthonormal);
  }

  /** Returns all first derivatives, one below the other. */
  TrackedMatrix gradients() {
    return TrackedMatrix.stacked(IntStream.range(0, dimension).mapToObj(this::gradient).toList());
  }

  TrackedMatrix hessians() {
    int d = dimension;
    return TrackedMatrix.stacked(
        IntStream.range(0, d * d).mapToObj(n -> hessian(n / d, n % d)).toList());
  }

  /** Returns the Gram matrix in s of some functions. */
  TrackedMatrix stabilized(TrackedMatrix dofs) {
    return dofs.transposed().times(stabilization().times(dofs));
  }

  /** Every method returns a finite matrix of the right shape; each accessor throws otherwise. */
  public CheckResult shapes() {
    projection();
    value();
    hessians();
    gradients();
    for (int f = 0; f < cell.facets().size(); f++) {
      trace(f);
      normalTrace(f);
    }
    stabilization();
    return CheckResult.pass("every matrix is finite, with a column for each degree of freedom");
  }

  TrackedMatrix projection() {
    return inCell("projection()", space::projection);
  }

  TrackedMatrix value() {
    return inCell("value()", space::value);
  }

  TrackedMatrix gradient(int i) {
    return inCell("gradient(" + i + ")", () -> space.gradient(i));
  }

  TrackedMatrix hessian(int i, int j) {
    return inCell("hessian(" + i + ", " + j + ")", () -> space.hessian(i, j));
  }

  TrackedMatrix trace(int facet) {
    return onSide("trace(" + facet + ")", () -> space.trace(facet));
  }

  TrackedMatrix normalTrace(int facet) {
    return onSide("normalTrace(" + facet + ")", () -> space.normalTrace(facet));
  }

  /** Returns the degrees of freedom of v − Π*v, as the host computes them. */
  TrackedMatrix remainder(TrackedMatrix dofs) {
    TrackedMatrix projected = onDofs("projection()", space.projection()).times(dofs);
    return dofs.plus(-1, inUnits(space.basisDofs()).times(projected.withRows(basis.size())));
  }

  /** Returns whether Π* is the identity. */
  boolean isFiniteElement() {
    return Spectra.rank(space) == size;
  }

  /** Returns the stabilisation's matrix. Its entries should be of the size of h^(d−4). */
  TrackedMatrix stabilization() {
    DMatrixRMaj matrix = PluginContracts.stabilization(config.stabilization(), space, size);
    return form("the stabilization's matrix()", matrix);
  }

  /** Converts a bilinear form on the degrees of freedom. */
  TrackedMatrix form(String name, DMatrixRMaj matrix) {
    DMatrixRMaj scaled = onDofs(name, matrix).value();
    CommonOps_DDRM.divideRows(units, scaled);
    return TrackedMatrix.of(scaled);
  }

  /** Returns the places of a facet's degrees of freedom, in an order that both its cells share. */
  int[] dofsOn(int facet) {
    IntStream.Builder places = IntStream.builder();
    for (int k = 0; k < dimension; k++) {
      for (int entity : cell.facetEntities(facet, k)) {
        int first = space.layout().offset(cell, k, entity);
        IntStream.range(first, first + space.layout().count(k)).forEach(places);
      }
    }
    return places.build().toArray();
  }

  private TrackedMatrix onSide(String name, Supplier<DMatrixRMaj> method) {
    return onDofs(name, PluginContracts.operator(name, method, Integer.MAX_VALUE, size));
  }

  private TrackedMatrix inCell(String name, Supplier<DMatrixRMaj> method) {
    DMatrixRMaj operator = PluginContracts.operator(name, method, basis.size(), size);
    // Both bases are ordered by degree, so the leading block converts the leading rows.
    int rows = polynomials(CellOperators.degree(cell, operator.numRows));
    TrackedMatrix converter =
        toOrthonormal.withRows(rows).columnsAt(IntStream.range(0, rows).toArray());
    return converter.times(onDofs(name, operator).withRows(rows));
  }

  /** Converts an operator on the degrees of freedom. */
  TrackedMatrix onDofs(String name, DMatrixRMaj operator) {
    DMatrixRMaj scaled = operator.copy();
    if (!Vectors.isFinite(scaled.data)) {
      throw new ComputationException(name + " has an entry that is NaN or infinite");
    }
    CommonOps_DDRM.divideCols(scaled, units);
    return TrackedMatrix.of(scaled);
  }
}
