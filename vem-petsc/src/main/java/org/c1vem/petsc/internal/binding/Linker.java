package org.c1vem.petsc.internal.binding;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Loads PETSc beside the OpenBLAS of the built-in solvers. On Linux that library and the system's
 * have the same name and the same symbols, and a call that starts in one must not end in the other.
 *
 * @param library PETSc, through which the libraries that it needs are reached too
 * @param sharesBlas whether PETSc runs on an OpenBLAS that was in the process before it
 */
record Linker(NativeLibrary library, boolean sharesBlas) {
  private static final int LAZY = 1;
  private static final int ONLY_IF_LOADED = 4;
  private static final int GLOBAL = Platform.isMac() ? 0x8 : 0x100;

  static Linker load(Path file) {
    if (Platform.isMac()) {
      // There each symbol is tied to its library.
      return new Linker(open(file, LAZY | GLOBAL), false);
    }
    // A loaded OpenBLAS stands in for the system's by its name. Debian's libblas is a thin layer on
    // the internals of one version, so the loaded one must answer the calls to that layer too.
    boolean sharesBlas = makeGlobal("libopenblas.so.0");
    // Kept local, PETSc's BLAS cannot capture the calls of an OpenBLAS that is loaded later.
    NativeLibrary library = open(file, LAZY);
    exposeMpi(library);
    if (symbol(library, "MKL_Set_Num_Threads").isPresent()) {
      // MKL's kernels are components too.
      makeGlobal(file.toString());
    }
    return new Linker(library, sharesBlas);
  }

  private static NativeLibrary open(Path file, int flags) {
    return NativeLibrary.getInstance(file.toString(), Map.of(Library.OPTION_OPEN_FLAGS, flags));
  }

  /** MPI loads components of its own, which look for its symbols in the global scope. */
  private static void exposeMpi(NativeLibrary petsc) {
    Pointer start = symbol(petsc, "MPI_Init").orElse(null);
    if (start == null) {
      return;
    }
    // A Dl_info, whose first member is the file.
    try (Memory info = new Memory(4L * Native.POINTER_SIZE)) {
      if (system("dladdr").invokeInt(new Object[] {start, info}) != 0) {
        makeGlobal(info.getPointer(0).getString(0));
      }
    }
  }

  static Optional<Pointer> symbol(NativeLibrary library, String name) {
    try {
      return Optional.of(library.getGlobalVariableAddress(name));
    } catch (UnsatisfiedLinkError absent) {
      return Optional.empty();
    }
  }

  /** Returns false if no such library has been loaded. */
  private static boolean makeGlobal(String name) {
    return system("dlopen").invokePointer(new Object[] {name, LAZY | ONLY_IF_LOADED | GLOBAL})
        != null;
  }

  private static Function system(String name) {
    return NativeLibrary.getProcess().getFunction(name);
  }
}
