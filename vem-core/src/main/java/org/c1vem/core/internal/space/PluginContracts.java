package org.c1vem.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.core.internal.wiring.Configuration;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Calls a plugin's methods, and names the one that throws or returns the wrong shape. */
public final class PluginContracts {
  private PluginContracts() {}

  /** Returns whether a plugin or a space is the project's own, which its build has checked. */
  public static boolean isBuiltIn(Object part) {
    String name = part.getClass().getName();
    return name.startsWith("org.c1vem.") && name.contains(".internal.");
  }

  /** Returns what a method returns. Anything but a result or a refusal is its fault. */
  public static <T> T call(String method, Supplier<? extends @Nullable T> body) {
    T result;
    try {
      result = body.get();
    } catch (InvalidInputException | ComputationException refusal) {
      throw refusal;
    } catch (RuntimeException e) {
      StackTraceElement[] stack = e.getStackTrace();
      throw new ComputationException(
          method + " threw " + e + (stack.length == 0 ? "" : " at " + stack[0]), e);
    }
    if (result == null) {
      throw new ComputationException(method + " returned null");
    }
    return result;
  }

  /** Returns the element's space on a cell, if it has the order and layout that were asked for. */
  public static LocalSpace space(Configuration config, Polytope cell) {
    LocalSpace space = call("space()", () -> config.element().space(cell, config.order()));
    if (isBuiltIn(config.element())) {
      return space;
    }
    if (space.order() != config.order()) {
      throw new ComputationException(
          "order() is " + space.order() + " on a space of order " + config.order());
    }
    Polytope own = call("cell()", space::cell);
    // A loose tolerance: this looks for another cell, such as a reference cell, not for round-off.
    if (own.count(0) != cell.count(0)
        || !(Math.abs(own.measure() - cell.measure()) <= 1e-6 * cell.measure())) {
      throw new ComputationException("cell() is not the cell that space() was given");
    }
    DofLayout layout = call("layout()", space::layout);
    for (int k = 0; k <= cell.dimension(); k++) {
      if (layout.dimension() != cell.dimension() || !sameGroups(layout, config.layout(), k)) {
        throw new ComputationException(
            "the space's layout() differs from the element's on the entities of dimension " + k);
      }
    }
    PolynomialBasis basis = call("basis()", space::basis);
    if (basis.degree() < config.order()) {
      throw new ComputationException(
          "basis() has degree " + basis.degree() + ", below the order " + config.order());
    }
    requireOperators(space, layout.size(cell), basis.size());
    return space;
  }

  private static boolean sameGroups(DofLayout a, DofLayout b, int k) {
    List<DofLayout.Group> these = a.groups(k);
    List<DofLayout.Group> those = b.groups(k);
    boolean same = these.size() == those.size();
    for (int g = 0; same && g < these.size(); g++) {
      same =
          these.get(g).size() == those.get(g).size()
              && Arrays.equals(these.get(g).normals(), those.get(g).normals());
    }
    return same;
  }

  /** The projection comes first, since the defaults of the others are derived from it. */
  private static void requireOperators(LocalSpace space, int size, int polynomials) {
    operator("projection()", space::projection, polynomials, size);
    DMatrixRMaj dofs = call("basisDofs()", space::basisDofs);
    if (dofs.numRows != size || dofs.numCols != polynomials) {
      throw misshapen("basisDofs()", dofs, size + " by " + polynomials, dofs.numCols == size);
    }
    operator("value()", space::value, polynomials, size);
    int first = 0;
    for (int row = 0; row < space.cell().dimension(); row++) {
      int i = row;
      operator("gradient(" + i + ")", () -> space.gradient(i), polynomials, size);
      for (int column = 0; column <= i; column++) {
        int j = column;
        String name = "hessian(" + i + ", " + j + ")";
        int rows = operator(name, () -> space.hessian(i, j), polynomials, size).numRows;
        first = i == 0 ? rows : first;
        // The host reads from the first entry whether the Hessian is constant.
        if (first == 1 && rows > 1) {
          throw new ComputationException(name + " has " + rows + " rows, but hessian(0, 0) has 1");
        }
      }
    }
  }

  /** Returns an operator, which has a column for each degree of freedom. */
  public static DMatrixRMaj operator(
      String method, Supplier<@Nullable DMatrixRMaj> body, int mostRows, int size) {
    DMatrixRMaj matrix = call(method, body);
    if (matrix.numCols != size || matrix.numRows < 1 || matrix.numRows > mostRows) {
      String most = mostRows == Integer.MAX_VALUE ? "" : "at most " + mostRows + " ";
      String wanted =
          "%s columns wide, one for each degree of freedom, with %srows of coefficients";
      throw misshapen(method, matrix, wanted.formatted(size, most), matrix.numRows == size);
    }
    return matrix;
  }

  /** Returns the stabilisation's matrix on a space with so many degrees of freedom. */
  public static DMatrixRMaj stabilization(Stabilization stabilization, LocalSpace space, int size) {
    return square("the stabilization's matrix()", () -> stabilization.matrix(space), size);
  }

  /** Returns the stabilisation's closed form on such a space. */
  public static DMatrixRMaj onRemainders(
      Stabilization stabilization, LocalSpace space, double factor, int size) {
    return square(
        "the stabilization's onRemainders()",
        () -> stabilization.onRemainders(space, factor),
        size);
  }

  private static DMatrixRMaj square(String method, Supplier<@Nullable DMatrixRMaj> body, int size) {
    DMatrixRMaj matrix = call(method, body);
    if (matrix.numRows != size || matrix.numCols != size) {
      throw misshapen(method, matrix, size + " by " + size, false);
    }
    return matrix;
  }

  /** Requires a layout for the dimension, and a rule whose points are in the cell's space. */
  public static void requireLayoutAndRule(Configuration config, Polytope cell) {
    int dimension = call("the element's layout()", config::layout).dimension();
    if (dimension != cell.dimension()) {
      throw new ComputationException(
          "the element's layout() is for " + dimension + "D, not " + cell.dimension() + "D");
    }
    String method = "the quadrature's rule()";
    QuadratureRule rule =
        call(method, () -> config.quadrature().rule(cell, config.quadratureDegree()));
    if (rule.size() == 0 || rule.point(0).length != dimension) {
      throw new ComputationException(
          method + " must have points with " + dimension + " coordinates");
    }
  }

  private static ComputationException misshapen(
      String method, DMatrixRMaj matrix, String wanted, boolean transposed) {
    String hint = transposed ? "; it looks transposed" : "";
    return new ComputationException(
        "%s is %s by %s, and must be %s%s"
            .formatted(method, matrix.numRows, matrix.numCols, wanted, hint));
  }
}
