package org.c1vem.api.form;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.Plugin;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;

/**
 * A weak form: the sum over the cells that the discrete solution makes vanish for every test
 * function. It works with any element, stabilisation, quadrature and solver.
 */
public interface Form extends Plugin {
  /**
   * Returns the form of one problem on one mesh.
   *
   * @throws org.c1vem.api.InvalidInputException if the form does not apply to them
   */
  PosedForm pose(Request request);

  /** Returns whether g gives the normal derivative on the boundary, as well as the trace. */
  default boolean fixesNormalDerivative() {
    return false;
  }

  /** Returns what the host should do for this form, given what the method does by default. */
  default Set<Trait> traits(Set<Trait> ofMethod) {
    return ofMethod;
  }

  /** A way in which the host can treat a form. Later releases may add constants. */
  enum Trait {
    /** The rule is subdivided on cells where the data are rough, unless the user has named one. */
    RESOLVED_DATA,
    /** A polygon with as few as 7 like corners is read as a curve, unless the problem states it. */
    COARSE_CURVES,
    /** An indefinite system at β ≥ 1 is no sign of instability, and gets no warning. */
    STABLE_WHEN_INDEFINITE
  }

  /** A problem on a mesh. Only the host implements this, and later releases may add methods. */
  interface Request {
    /** Returns the problem. */
    Problem problem();

    /**
     * Returns f alone.
     *
     * @throws org.c1vem.api.InvalidInputException if the problem has controls
     */
    ToDoubleFunction<Site> source();

    /** Returns the mesh's name, for messages. */
    String meshName();

    /** Returns the number of cells. */
    int cellCount();

    /** Returns a cell. */
    Polytope cell(int index);

    /** Returns the outward normals of the boundary's sides that have a vertex in a cell. */
    default List<double[]> boundaryNormals(int cell) {
      return List.of();
    }

    /** Returns the cell across each of a cell's facets, or −1 where there is none. */
    default int[] neighbours(int cell) {
      return IntStream.generate(() -> -1).limit(cell(cell).facets().size()).toArray();
    }

    /** Returns where the domain is not convex, if it is not. */
    Optional<String> whyNotConvex();

    /** Returns whether the user has vouched for a domain that is not convex. */
    boolean allowsNonConvex();

    /** Tells the user of something that does not stop the solve. */
    void warn(String message);

    /** The same, for a warning with a kind. */
    default void warn(Warning warning) {
      warn(warning.message());
    }
  }
}
