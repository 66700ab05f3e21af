package org.c1vem.solvers.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.solvers.internal.dense.OpenBlas;
import org.c1vem.solvers.internal.dense.Precision;
import org.c1vem.solvers.internal.frontal.AssemblyTree;
import org.c1vem.solvers.internal.frontal.Method;

/**
 * Chooses the factorisations to try, from the cheapest to the most robust. The choice depends on
 * the pattern and the options alone, so that a run can be repeated bit for bit.
 */
final class Plan {
  /** Java kernels finish about this many operations before OpenBLAS would have loaded. */
  private static final double NATIVE_OPERATIONS = 2e8;

  /** Below this many operations, single precision saves less than its extra iterations cost. */
  private static final double SINGLE_OPERATIONS = 2e10;

  /** Whether any factorisation takes next to no time. */
  final boolean small;

  final List<Method> methods = new ArrayList<>();

  /** The precision of factors that must be exact. */
  final Precision exact;

  Plan(AssemblyTree tree, SystemStructure structure, Options options) {
    small = tree.operations() < NATIVE_OPERATIONS;

    String kernels =
        options.get("kernels", small && !options.singlePrecision() ? "java" : "native");
    exact = kernels.equals("native") && loadNatives(structure) ? Precision.DOUBLE : Precision.JAVA;
    // In 3D the finest mesh that fits in memory still has a modest condition number.
    boolean single = structure.dimension() == 3 && tree.operations() > SINGLE_OPERATIONS;
    String precision = options.get("precision", single ? "single" : small ? "double" : "mixed");
    Precision first =
        exact == Precision.JAVA ? exact : Precision.valueOf(precision.toUpperCase(Locale.ROOT));
    Precision stored = first == Precision.SINGLE ? Precision.MIXED : first;
    if (options.get("method", small ? "lu" : "cholesky").equals("cholesky")) {
      add(true, first);
      add(true, stored);
    }
    add(false, stored);
    add(false, exact);
  }

  /** Skips a repeat of the last method. */
  private void add(boolean cholesky, Precision precision) {
    Method last = methods.isEmpty() ? null : methods.get(methods.size() - 1);
    if (last == null || last.cholesky() != cholesky || last.precision() != precision) {
      methods.add(new Method(cholesky, precision));
    }
  }

  private static boolean loadNatives(SystemStructure structure) {
    Optional<String> fault = OpenBlas.whyUnavailable();
    if (fault.isPresent()) {
      structure.warn(
          "OpenBLAS did not load, so the solver uses its slower Java kernels."
              + " OpenBLAS needs Linux with glibc 2.34 or later, macOS 15 or later, or Windows on"
              + " x86-64. The cause: "
              + fault.get());
    }
    return fault.isEmpty();
  }

  /**
   * Returns how many GMRES iterations a method is given. For Cholesky that is twice the 18 to 22
   * measured in docs/solvers.md, plus the further operations of LU over an iteration's 4 for each
   * entry, which are assumed to run ten times slower. For LU it is a free cap.
   */
  static int iterations(Method method, AssemblyTree tree) {
    return method.cholesky() ? 40 + (int) (tree.operations() / (40 * tree.entries() + 1)) : 100;
  }
}
