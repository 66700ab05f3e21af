package org.c1vem.api.solver;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A small problem of second order that holds the smooth part of a system's solutions, for
 * multilevel solvers. It has one unknown for each interior vertex. With its stiffness matrix K, the
 * system's inverse on smooth functions is about a multiple of T K⁻¹ Tᵀ, or of T K⁻¹ M K⁻¹ Tᵀ if
 * there is a mass matrix M. Arrays are shared, so do not change them.
 *
 * <p>On several processes each has its own cells' part, as in {@link SystemStructure}: K, M and
 * each factor of T are the sums of the local ones. The first factor's rows and the last one's
 * columns are local unknowns; the indices between two factors are the same on all processes.
 */
public final class AuxiliarySpace {
  private final SystemStructure stiffness;
  private final double @Nullable [] mass;
  private final List<DMatrixSparseCSC> restrictions;

  private AuxiliarySpace(
      SystemStructure stiffness, double @Nullable [] mass, List<DMatrixSparseCSC> restrictions) {
    this.stiffness = stiffness;
    this.mass = mass;
    this.restrictions = List.copyOf(restrictions);
  }

  /**
   * Returns the space with these parts. The mass is null for a system that is itself of second
   * order.
   */
  public static AuxiliarySpace of(
      SystemStructure stiffness, double @Nullable [] mass, List<DMatrixSparseCSC> restrictions) {
    return new AuxiliarySpace(stiffness, mass, restrictions);
  }

  /**
   * Returns the structure of K, whose pattern holds its values. K is symmetric positive definite.
   */
  public SystemStructure stiffness() {
    return stiffness;
  }

  /** Returns the diagonal of M. */
  public Optional<double[]> mass() {
    return Optional.ofNullable(mass);
  }

  /**
   * Returns matrices whose product is Tᵀ. The last has a column for each of the system's unknowns.
   */
  public List<DMatrixSparseCSC> restrictions() {
    return restrictions;
  }
}
