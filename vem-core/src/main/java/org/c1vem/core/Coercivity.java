package org.c1vem.core;

import java.util.OptionalDouble;
import org.c1vem.core.internal.verification.analysis.Definiteness;

/**
 * Whether the scheme's form a_h is coercive on one mesh, for one problem, and by how much. Both
 * figures are bracketed to 0.1% by Cholesky factorisations of the system's symmetric part.
 *
 * <p>The paper's condition c_* &gt; μ is sufficient for coercivity, and far from necessary. What
 * decides is whether β is above the critical β.
 */
public final class Coercivity {
  private final OptionalDouble criticalBeta;
  private final OptionalDouble constant;
  private final boolean coercive;

  private Coercivity(Definiteness definiteness) {
    coercive = definiteness.isCoercive();
    criticalBeta = definiteness.criticalBeta();
    constant = definiteness.constant();
  }

  /** Measures a discretisation, at the cost of about 30 factorisations, on one process. */
  public static Coercivity of(Discretization discretization) {
    try (Definiteness definiteness = discretization.definiteness()) {
      return new Coercivity(definiteness);
    }
  }

  /** Returns whether the symmetric part of the system is positive definite at the scheme's β. */
  public boolean isCoercive() {
    return coercive;
  }

  /**
   * Returns the least β at which a_h is coercive. It is 0 if β = 10⁻⁸ will do, and absent if 10⁸
   * will not.
   */
  public OptionalDouble criticalBeta() {
    return criticalBeta;
  }

  /**
   * Returns the largest α with a_h(v, v) ≥ α (‖Π⁰∇²v‖² + s_h(v, v)) on V_h^0, at the scheme's β. It
   * is negative below the critical β, and absent if there is no unknown or the right side is no
   * norm.
   */
  public OptionalDouble constant() {
    return constant;
  }
}
