package org.c1vem.solvers.internal.dense;

import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * Loads OpenBLAS on first use. JavaCPP unpacks it under a file lock, so processes may start
 * together. Only the BLAS binding is loaded: LAPACK's is seventy times as large.
 */
public final class OpenBlas {
  private OpenBlas() {}

  /** Returns why the native libraries cannot be used, or nothing if they can. */
  public static Optional<String> whyUnavailable() {
    return Once.FAULT;
  }

  /** Stops OpenBLAS from starting threads beside ours, which would also change the rounding. */
  static void useCallingThread() {
    openblas_nolapack.blas_set_num_threads(1);
  }

  private static final class Once {
    static final Optional<String> FAULT = load();

    private static Optional<String> load() {
      try {
        Loader.load(openblas_nolapack.class);
        useCallingThread();
        Pointer.free(Pointer.malloc(1));
        return Optional.empty();
      } catch (LinkageError | RuntimeException e) {
        return Optional.of(String.valueOf(e.getMessage()));
      }
    }
  }
}
