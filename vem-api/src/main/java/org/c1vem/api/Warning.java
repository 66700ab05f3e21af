package org.c1vem.api;

import org.jspecify.annotations.Nullable;

/** Something that does not stop a solve, but that the user should know before trusting it. */
public final class Warning {
  /** The cause. Decide by this, since messages may change. Later releases may add constants. */
  public enum Kind {
    /** Something was dropped or repaired in the mesh. */
    MESH,
    /** Part of the problem has no effect, or may have been misread. */
    INPUT,
    /** The exact solution does not have the boundary data. */
    WRONG_EXACT_SOLUTION,
    /** The domain is not convex. */
    NON_CONVEX_DOMAIN,
    /** The coefficients are outside the Cordes condition. */
    OUTSIDE_CORDES,
    /** The mesh's Péclet number is large. */
    DOMINANT_DRIFT,
    /** A curved boundary was guessed from the mesh. */
    GUESSED_CURVE,
    /** Corners that may sample a curve fix the whole gradient. */
    CLAMPED_CORNER,
    /** The boundary data jump. */
    DISCONTINUOUS_DATA,
    /** The solution should be convex, and the boundary data do not allow it. */
    NON_CONVEX_DATA,
    /** The solution should be convex, and the result is not. */
    NON_CONVEX_SOLUTION,
    /** A regularised equation was solved. */
    REGULARIZATION,
    /** The search may have missed the best control. */
    MISSED_CONTROL,
    /** The quadrature is outside the theory. */
    QUADRATURE,
    /** A plugin fails a check. */
    FAULTY_PLUGIN,
    /** The system is not coercive. */
    INDEFINITE_SYSTEM,
    /** The linear solver lost digits, or has something to report. */
    SOLVER,
    /** An error bar is wide beside the solution. */
    WIDE_ERROR_BAR,
    /** No error bar could be found. */
    NO_ERROR_BAR,
    /** The generated mesh was cut along the data. */
    CUT_MESH,
    /** The program chose the method. */
    METHOD_CHOICE,
    /** Any other cause. */
    OTHER
  }

  private final Kind kind;
  private final String message;

  private Warning(Kind kind, String message) {
    this.kind = kind;
    this.message = message;
  }

  /** Returns a warning with a message for the user. */
  public static Warning of(Kind kind, String message) {
    return new Warning(kind, message);
  }

  /** Returns the cause. */
  public Kind kind() {
    return kind;
  }

  /** Returns the text for the user. */
  public String message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning that && kind == that.kind && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return message.hashCode();
  }

  @Override
  public String toString() {
    return message;
  }
}
