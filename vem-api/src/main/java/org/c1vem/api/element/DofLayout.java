package org.c1vem.api.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Products;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * An element's degrees of freedom, as data. Each is the mean over a vertex, edge, face or cell E of
 * q ∂v, where q is in E's {@link Polytope#orthonormalBasis} and ∂ differentiates along zero, one or
 * two of E's {@link Polytope#normal normals}. The normals of a vertex are the coordinate axes.
 * Cells that share E agree on all of these, so no sign is ever flipped.
 *
 * <pre>
 * on a cell:     vertex 0, vertex 1, … | edge 0, edge 1, … | face 0, … | the cell
 * on an entity:  first group, second group, …   in the order declared
 * in a group:    q₀ = 1, q₁, …                  up to the group's degree
 * </pre>
 */
public final class DofLayout {
  private final int dimension;
  private final List<List<Group>> groups;
  private final int[] counts;
  private final Dof[] vertexDofs;

  private DofLayout(int dimension, List<List<Group>> groups) {
    this.dimension = dimension;
    this.groups = groups.stream().map(List::copyOf).toList();
    this.counts = groups.stream().mapToInt(on -> on.stream().mapToInt(Group::size).sum()).toArray();
    this.vertexDofs =
        groups.get(0).stream().map(group -> new Dof(0, 1, group.normals)).toArray(Dof[]::new);
  }

  /** Starts an empty layout for cells of the given dimension. */
  public static Builder builder(int dimension) {
    return new Builder(dimension);
  }

  /** Returns the dimension of the cells. */
  public int dimension() {
    return dimension;
  }

  /** Returns the groups on each entity of the given dimension. */
  public List<Group> groups(int entityDimension) {
    return groups.get(entityDimension);
  }

  /** Returns the number of degrees of freedom on each entity of the given dimension. */
  public int count(int entityDimension) {
    return counts[entityDimension];
  }

  /** Returns the number of degrees of freedom on a polytope, its boundary included. */
  public int size(Polytope polytope) {
    return offset(polytope, polytope.dimension(), 1);
  }

  /** Returns the place, among a polytope's degrees of freedom, of an entity's first one. */
  public int offset(Polytope polytope, int entityDimension, int entity) {
    int offset = entity * counts[entityDimension];
    for (int k = 0; k < entityDimension; k++) {
      offset += counts[k] == 0 ? 0 : counts[k] * polytope.count(k);
    }
    return offset;
  }

  /** Returns a cell's degrees of freedom, in order. */
  public List<Dof> dofs(Polytope cell) {
    Dof[] dofs = new Dof[size(cell)];
    int next = 0;
    for (; next < cell.count(0) * vertexDofs.length; next += vertexDofs.length) {
      System.arraycopy(vertexDofs, 0, dofs, next, vertexDofs.length);
    }
    for (int k = 1; k <= dimension; k++) {
      for (int e = 0; counts[k] > 0 && e < cell.count(k); e++) {
        double measure = cell.entities(k).get(e).measure();
        for (Group group : groups.get(k)) {
          Dof dof = new Dof(k, measure, group.normals);
          Arrays.fill(dofs, next, next + group.size, dof);
          next += group.size;
        }
      }
    }
    return Arrays.asList(dofs);
  }

  /** Returns the degrees of freedom (rows) of each function (columns) of a basis on a cell. */
  public DMatrixRMaj dofsOf(PolynomialBasis basis) {
    Polytope cell = basis.polytope();
    int size = basis.size();
    DMatrixRMaj dofs = new DMatrixRMaj(size(cell), size);
    for (int k = 0; k <= dimension; k++) {
      if (counts[k] == 0) {
        continue;
      }
      DMatrixRMaj moments = momentsOnEntities(basis, k);
      int entities = cell.count(k);
      int each = moments.numRows / entities;
      int row = offset(cell, k, 0);
      for (Group group : groups.get(k)) {
        DMatrixRMaj derived = moments;
        for (int normal : group.normals) {
          derived = alongNormals(basis, k, normal, derived);
        }
        for (int e = 0; e < entities; e++) {
          int to = (row + e * counts[k]) * size;
          System.arraycopy(derived.data, e * each * size, dofs.data, to, group.size * size);
        }
        row += group.size;
      }
    }
    return dofs;
  }

  /** Returns the moments of a basis on all entities of a dimension, one below the other. */
  private DMatrixRMaj momentsOnEntities(PolynomialBasis basis, int k) {
    Polytope cell = basis.polytope();
    if (k == 0) {
      double[][] vertices = Vectors.rows(cell.count(0), cell::vertex);
      return basis.values(QuadratureRule.of(vertices, new double[vertices.length]));
    }
    int degree = highestDegree(k);
    int each = PolynomialBasis.size(k, degree);
    DMatrixRMaj all = new DMatrixRMaj(cell.count(k) * each, basis.size());
    int length = each * all.numCols;
    for (int e = 0; e < cell.count(k); e++) {
      System.arraycopy(
          basis.moments(cell.entities(k).get(e), degree).data, 0, all.data, e * length, length);
    }
    return all;
  }

  /** Turns such moments into those of the derivative along one of each entity's normals. */
  private static DMatrixRMaj alongNormals(
      PolynomialBasis basis, int k, int normal, DMatrixRMaj moments) {
    Polytope cell = basis.polytope();
    int lower = PolynomialBasis.size(cell.dimension(), basis.degree() - 1);
    DMatrixRMaj derived = moments.createLike();
    if (k == 0) {
      Products.addUpper(derived, 1, moments, basis.derivative(normal), lower);
      return derived;
    }
    DMatrixRMaj scaled = moments.createLike();
    int length = moments.data.length / cell.count(k);
    for (int i = 0; i < cell.ambientDimension(); i++) {
      for (int e = 0; e < cell.count(k); e++) {
        double component = cell.entities(k).get(e).normal(normal)[i];
        for (int at = e * length; at < (e + 1) * length; at++) {
          scaled.data[at] = component * moments.data[at];
        }
      }
      Products.addUpper(derived, 1, scaled, basis.derivative(i), lower);
    }
    return derived;
  }

  /** Returns a function's degrees of freedom on one entity, integrating with the given rule. */
  public double[] dofsOf(SmoothFunction v, Polytope entity, QuadratureRule rule) {
    int k = entity.dimension();
    double[] dofs = new double[counts[k]];
    if (dofs.length == 0) {
      return dofs;
    }
    DMatrixRMaj values = entity.orthonormalBasis(highestDegree(k)).values(rule);
    for (int q = 0; q < rule.size(); q++) {
      Jet jet = v.at(rule.point(q));
      int next = 0;
      for (Group group : groups.get(k)) {
        double weighted =
            rule.weight(q) / entity.measure() * derivative(jet, entity, group.normals);
        for (int i = 0; i < group.size; i++) {
          dofs[next++] += weighted * values.get(q, i);
        }
      }
    }
    return dofs;
  }

  private int highestDegree(int entityDimension) {
    int degree = 0;
    for (Group group : groups.get(entityDimension)) {
      degree = Math.max(degree, group.degree);
    }
    return degree;
  }

  private static double derivative(Jet jet, Polytope entity, int[] normals) {
    if (normals.length == 0) {
      return jet.value();
    }
    double[] first = entity.normal(normals[0]);
    if (normals.length == 1) {
      return Vectors.dot(jet.gradient(), first);
    }
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * Vectors.dot(jet.hessian()[i], entity.normal(normals[1]));
    }
    return sum;
  }

  /** The moments of one derivative, up to one degree. */
  public static final class Group {
    private final int degree;
    private final int size;
    private final int[] normals;

    private Group(int entityDimension, int degree, int[] normals) {
      this.degree = degree;
      this.size = PolynomialBasis.size(entityDimension, degree);
      this.normals = normals;
    }

    /** Returns the highest degree of the moments. */
    public int degree() {
      return degree;
    }

    /** Returns the number of moments. */
    public int size() {
      return size;
    }

    /** Returns the order j of the derivative. */
    public int derivatives() {
      return normals.length;
    }

    /** Returns the indices of the entity's normals along which the derivative is taken. */
    public int[] normals() {
      return normals.clone();
    }
  }

  /** What fixes the scale of one degree of freedom. */
  public static final class Dof {
    private final int entityDimension;
    private final double entityMeasure;
    private final int derivatives;
    private final int multiplicity;

    private Dof(int entityDimension, double entityMeasure, int[] normals) {
      this.entityDimension = entityDimension;
      this.entityMeasure = entityMeasure;
      derivatives = normals.length;
      multiplicity = derivatives == 2 && normals[0] != normals[1] ? 2 : 1;
    }

    /** Returns 0 on a vertex, 1 on an edge, and so on. */
    public int entityDimension() {
      return entityDimension;
    }

    /** Returns the entity's length, area or volume, and 1 on a vertex. */
    public double entityMeasure() {
      return entityMeasure;
    }

    /** Returns the order j of the derivative: h^j times this number has the unit of v. */
    public int derivatives() {
      return derivatives;
    }

    /**
     * Returns 2 for a mixed derivative, which stands for two entries of the Hessian, and otherwise
     * 1. A sum of squares needs these weights to be invariant under rotation.
     */
    public int multiplicity() {
      return multiplicity;
    }
  }

  /** Collects the groups of a layout. */
  public static final class Builder {
    private final int dimension;
    private final List<List<Group>> groups = new ArrayList<>();

    private Builder(int dimension) {
      this.dimension = dimension;
      for (int k = 0; k <= dimension; k++) {
        groups.add(new ArrayList<>());
      }
    }

    /** Adds, at each vertex, the derivative along the given axes: none for the value. */
    public Builder atVertices(int... axes) {
      return moments(0, 0, axes);
    }

    /**
     * Adds, on each entity of a dimension, the moments up to a degree of the derivative along the
     * given normals. A negative degree adds nothing.
     */
    public Builder moments(int entityDimension, int degree, int... normals) {
      int available = dimension - entityDimension;
      if (entityDimension < 0
          || available < 0
          || normals.length > 2
          || IntStream.of(normals).anyMatch(n -> n < 0 || n >= available)) {
        throw new IllegalArgumentException(
            "in %sD an entity of dimension %s has %s normals, numbered from 0, and at most two derivatives are allowed"
                .formatted(dimension, entityDimension, available));
      }
      if (degree >= 0) {
        groups.get(entityDimension).add(new Group(entityDimension, degree, normals.clone()));
      }
      return this;
    }

    /** Returns the layout. */
    public DofLayout build() {
      return new DofLayout(dimension, groups);
    }
  }
}
