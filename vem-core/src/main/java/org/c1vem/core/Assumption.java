package org.c1vem.core;

/**
 * What the theory, or the host, takes for granted about a scheme's plugins. See {@link
 * Verification}. Later releases may add constants anywhere, so do not rely on their ordinals.
 */
public enum Assumption {
  /**
   * Each method of the element and the stabilisation returns a finite matrix of the right shape.
   */
  OPERATOR_SHAPES("operator shapes", Subject.CELL),
  /** No plugin's result changes after later calls, or depends on earlier or simultaneous ones. */
  THREAD_SAFETY("thread safety", Subject.CELL),
  /** The degrees of freedom tell all polynomials of degree m apart. */
  UNISOLVENCE("unisolvence", Subject.CELL),
  /** Every operator of the local space is exact on P_m, also before any correction. */
  POLYNOMIAL_CONSISTENCY("polynomial consistency", Subject.CELL),
  /** Π* Π* = Π*. */
  PROJECTOR_IDEMPOTENCE("projector idempotence", Subject.CELL),
  /** Two cells agree on v and ∂v/∂n on their side. */
  C1_CONFORMITY("C1 conformity", Subject.CELL),
  /** The traces and the projected value have the degrees of freedom that they were made from. */
  DEGREES_OF_FREEDOM("degrees of freedom", Subject.CELL),
  /** Every row of the projected derivatives follows from the traces and moments, by parts. */
  GREENS_FORMULAS("Green's formulas", Subject.CELL),
  /**
   * s(v − Π*v, v − Π*v) is zero on P_m and positive elsewhere, or else it is not negative and the
   * projected Hessian vanishes on P_1 only. A closed form of it, and what a space claims for one,
   * is right.
   */
  STABILIZATION_KERNEL("stabilization kernel", Subject.CELL),
  /** The stabilisation and the projected Hessian are symmetric. */
  SYMMETRY("symmetry", Subject.CELL),
  /** The stabilisation scales as the H² seminorm, and each operator as what it projects. */
  SCALING("scaling", Subject.CELL),
  /** The local forms do not depend on the cell's position, rotation or numbering. */
  INVARIANCE("invariance", Subject.CELL),
  /** The quadrature is exact for the scheme's degree. */
  QUADRATURE_EXACTNESS("quadrature exactness", Subject.CELL),
  /** The quadrature has no negative weight. */
  NON_NEGATIVE_WEIGHTS("non-negative weights", Subject.CELL),
  /** The quadrature's points lie in the closed cell. */
  POINTS_INSIDE("points inside", Subject.CELL),
  /** The interpolation keeps the degrees of freedom of a polynomial of degree m. */
  INTERPOLATION_CONSISTENCY("interpolation consistency", Subject.CELL),
  /** The interpolation is linear, on functions that the cell resolves. */
  INTERPOLATION_LINEARITY("interpolation linearity", Subject.CELL),
  /** A function that is zero on the boundary gets no values there. */
  INTERPOLATION_BOUNDARY_VALUES("zero boundary values", Subject.CELL),
  /** The solver solves non-symmetric and indefinite systems, and is right about definiteness. */
  SOLVER_RESIDUAL("solver residual", Subject.SYSTEM),
  /** One analysis serves several matrices, and one factorisation several right-hand sides. */
  SOLVER_REUSE("solver reuse", Subject.SYSTEM),
  /** The solver changes none of its arguments. */
  SOLVER_INPUTS_UNTOUCHED("solver inputs untouched", Subject.SYSTEM),
  /** The solver refuses a system that has no solution. */
  SINGULAR_SYSTEM_REFUSED("singular system refused", Subject.SYSTEM),
  /** A polynomial of degree m is solved to round-off. */
  PATCH_TEST("patch test", Subject.MESH),
  /** The symmetric part of the constrained system is positive definite. */
  DISCRETE_COERCIVITY("discrete coercivity", Subject.MESH),
  /** The H² error of a smooth solution falls as h^(m−1). */
  CONVERGENCE_RATE("convergence rate", Subject.MESH);

  /** What an assumption is checked on. Later releases may add constants. */
  public enum Subject {
    /** One cell: {@link Verification#onCell} and {@link Verification#onCells}. */
    CELL,
    /** A linear system: {@link Verification#onSystem}. */
    SYSTEM,
    /** Whole meshes: each has its own method of {@link Verification}. */
    MESH
  }

  private final String label;
  private final Subject subject;

  Assumption(String label, Subject subject) {
    this.label = label;
    this.subject = subject;
  }

  /** Returns the name used in messages and in JSON. */
  public String label() {
    return label;
  }

  /** Returns what this assumption is checked on. */
  public Subject subject() {
    return subject;
  }
}
