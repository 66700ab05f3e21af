package org.c1vem.petsc.internal.binding;

import com.sun.jna.Callback;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A loaded PETSc, whose functions are called by name with their return codes checked. Only the
 * session's thread may call it.
 *
 * <p>PetscInt has 4 or 8 bytes, and PetscBool 4 or, from 3.24, 1. So a PetscInt is passed as a
 * {@code long}, whose register serves both widths, and results are written into zeroed memory.
 */
public final class Petsc {
  private static final int OLDEST_MINOR_VERSION = 18;

  // Values of PetscDataType.
  private static final int DOUBLE = 1;
  private static final int COMPLEX = 2;
  private static final int INT = 16;

  // PETSC_ERR_ARG_UNKNOWN_TYPE and PETSC_ERR_MISSING_FACTOR, which only options can cause.
  private static final List<Integer> OPTION_ERRORS = List.of(86, 92);

  /** The signature that PetscPushErrorHandler takes. */
  public interface ErrorHandler extends Callback {
    int invoke(
        Pointer communicator,
        int line,
        @Nullable String function,
        @Nullable String file,
        int code,
        int repeated,
        @Nullable String message,
        Pointer context);
  }

  private final Linker linker;
  private final Memory result = new Memory(Long.BYTES);
  private final boolean wideIntegers;

  private String name;
  private String firstError = "";

  /** Kept in a field, since native code holds it. */
  private final ErrorHandler handler =
      (communicator, line, function, file, code, repeated, message, context) -> {
        if (repeated == 0) {
          firstError = (message == null ? "" : message.strip()) + " (in " + function + ")";
        }
        return code;
      };

  /** Loads and checks a build. MPI does not start yet. */
  Petsc(Path file) {
    name = file.toString();
    linker = load(file);
    long[][] version = new long[4][1];
    call("PetscGetVersionNumber", version[0], version[1], version[2], version[3]);
    name = "PETSc " + version[0][0] + "." + version[1][0] + "." + version[2][0] + " at " + file;
    if (version[0][0] != 3 || version[1][0] < OLDEST_MINOR_VERSION) {
      throw refusal("is not supported: use 3." + OLDEST_MINOR_VERSION + " or a later 3.x");
    }
    int[] scalar = new int[1];
    call("PetscDataTypeFromString", "scalar", scalar, new long[1]);
    if (scalar[0] != DOUBLE) {
      throw refusal(
          (scalar[0] == COMPLEX ? "has complex scalars" : "does not have double precision")
              + ": use a build with --with-scalar-type=real --with-precision=double");
    }
    wideIntegers = output("PetscDataTypeGetSize", INT).getLong(0) == Long.BYTES;
    if (symbol("MPI_Iallreduce").isEmpty()) {
      throw refusal("was built without MPI 3: use a build on Open MPI or MPICH");
    }
  }

  private static Linker load(Path file) {
    try {
      if (Platform.isWindows()
          || Native.POINTER_SIZE != Long.BYTES
          || ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
        throw new InvalidInputException(
            "the solver 'petsc' needs 64-bit little-endian Linux or macOS");
      }
      NativeEnvironment.prepare();
      return Linker.load(file);
    } catch (LinkageError e) {
      List<String> lines = String.valueOf(e.getMessage()).lines().limit(2).toList();
      throw new InvalidInputException(
          file + " cannot be loaded as PETSc: " + String.join(" ", lines), e);
    }
  }

  /** Starts PETSc, and MPI with it. */
  void initialize() {
    call("PetscOptionsSetValue", null, "-no_signal_handler", null);
    call("PetscInitializeNoArguments");
    call("PetscPushErrorHandler", handler, null);
    // Monitors and viewers print here, and standard output is kept for results.
    variable("PETSC_STDOUT").setPointer(0, variable("PETSC_STDERR").getPointer(0));
  }

  /** Returns the version, the file and the width of the integers. */
  public String describe() {
    return name + ", with " + (wideIntegers ? 64 : 32) + "-bit integers";
  }

  /** Calls a function, and throws PETSc's own message if it fails. */
  public void call(String function, @Nullable Object... arguments) {
    firstError = "";
    int code = invoke(function, arguments);
    if (code == 0) {
      return;
    }
    String cause =
        "error " + code + " in " + function + (firstError.isEmpty() ? "" : ": " + firstError);
    if (OPTION_ERRORS.contains(code) || function.contains("Options")) {
      throw new InvalidInputException(name + " refuses its options, with " + cause);
    }
    throw new ComputationException("PETSc failed with " + cause);
  }

  /** Calls a function whose last parameter, left out here, receives an object or an array. */
  public Pointer pointer(String function, @Nullable Object... arguments) {
    return new Pointer(output(function, arguments).getLong(0));
  }

  /** As {@link #pointer}, for a PetscInt. */
  public long integer(String function, @Nullable Object... arguments) {
    Pointer value = output(function, arguments);
    return wideIntegers ? value.getLong(0) : value.getInt(0);
  }

  /** As {@link #pointer}, for an enumeration or a PetscBool. */
  public int code(String function, @Nullable Object... arguments) {
    return output(function, arguments).getInt(0);
  }

  /** As {@link #pointer}, for a PetscReal. */
  public double real(String function, @Nullable Object... arguments) {
    return output(function, arguments).getDouble(0);
  }

  /** As {@link #pointer}, for a string that PETSc keeps. NULL becomes the empty string. */
  public String text(String function, @Nullable Object... arguments) {
    Pointer text = output(function, arguments).getPointer(0);
    return text == null ? "" : text.getString(0);
  }

  /** Returns an argument of type PetscInt[]. */
  public Object integers(int[] values) {
    return wideIntegers ? Arrays.stream(values).asLongStream().toArray() : values;
  }

  /** Calls the destructor of objects of a type such as "Mat". */
  public void destroy(String type, Pointer... objects) {
    for (Pointer object : objects) {
      call(type + "Destroy", (Object) new long[] {Pointer.nativeValue(object)});
    }
  }

  /** Limits the threads of whichever BLAS PETSc was linked with. */
  public void limitThreads(int threads) {
    if (linker.sharesBlas()) {
      // The built-in solvers keep theirs on one thread, or their rounding would change.
      return;
    }
    for (String setter :
        List.of("openblas_set_num_threads", "MKL_Set_Num_Threads", "omp_set_num_threads")) {
      if (symbol(setter).isPresent()) {
        linker.library().getFunction(setter).invokeVoid(new Object[] {threads});
      }
    }
  }

  /** Returns the return code of a function of PETSc, or of a library that it was linked with. */
  int invoke(String function, @Nullable Object... arguments) {
    try {
      return linker.library().getFunction(function).invokeInt(arguments);
    } catch (UnsatisfiedLinkError e) {
      throw new InvalidInputException(
          name + " has no function " + function + ", so the solver 'petsc' cannot use it", e);
    }
  }

  Optional<Pointer> symbol(String symbol) {
    return Linker.symbol(linker.library(), symbol);
  }

  Pointer variable(String symbol) {
    return symbol(symbol).orElseThrow(() -> refusal("has no variable " + symbol));
  }

  InvalidInputException refusal(String reason) {
    return new InvalidInputException(name + " " + reason);
  }

  private Pointer output(String function, @Nullable Object... arguments) {
    @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = result;
    result.clear();
    call(function, all);
    return result;
  }
}
