package org.c1vem.petsc.internal.binding;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.c1vem.support.internal.machine.Slurm;

/** What the native libraries read as they load, set so that they can live inside a JVM. */
final class NativeEnvironment {
  private static final Map<String, String> DEFAULTS =
      Map.of(
          // The JVM raises and handles SIGSEGV in normal work; these fabrics would trap it.
          "UCX_ERROR_SIGNALS", "",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1",
          // MUMPS prints to Fortran's unit 6, and standard output is kept for results.
          "GFORTRAN_STDERR_UNIT", "6",
          "GFORTRAN_STDOUT_UNIT", "0");

  private NativeEnvironment() {}

  /** Leaves alone each variable that the user has set. */
  static void prepare() {
    Function setenv = Function.getFunction(Platform.C_LIBRARY_NAME, "setenv");
    DEFAULTS.forEach((name, value) -> setenv.invokeInt(new Object[] {name, value, 0}));
    boolean interactive = isAloneInSlurmShell();
    if (interactive) {
      // MPI would take these for a launch by srun, and wait for the other tasks of the shell's
      // step.
      Function unsetenv = Function.getFunction(Platform.C_LIBRARY_NAME, "unsetenv");
      System.getenv().keySet().stream()
          .filter(name -> name.matches("(SLURM|PMIX?)_.*"))
          .forEach(name -> unsetenv.invokeInt(new Object[] {name}));
    }
    if (interactive
        || Stream.of("OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "SLURM_STEP_ID")
            .allMatch(name -> System.getenv(name) == null)) {
      // A lone process needs neither Open MPI's daemon nor a network.
      setenv.invokeInt(new Object[] {"OMPI_MCA_ess_singleton_isolated", "1", 0});
      setenv.invokeInt(new Object[] {"OMPI_MCA_pml", "ob1", 0});
      setenv.invokeInt(new Object[] {"OMPI_MCA_btl", "self", 0});
    }
  }

  /**
   * A script that a further srun starts as task 0 has the shell's variables, but no terminal, and a
   * rank for MPI.
   */
  private static boolean isAloneInSlurmShell() {
    if (!Slurm.isInteractive(System.getenv())) {
      return false;
    }
    try {
      new FileInputStream("/dev/tty").close();
      return true;
    } catch (IOException noTerminal) {
      return "1".equals(System.getenv("SLURM_STEP_NUM_TASKS"))
          || (System.getenv("PMIX_RANK") == null && System.getenv("PMI_RANK") == null);
    }
  }
}
