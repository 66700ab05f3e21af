package org.c1vem.petsc.internal.binding;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A PCSHELL: a preconditioner written in Java. Keep it for as long as PETSc may call it. */
public final class ShellPreconditioner {
  /** PETSC_ERR_LIB. */
  private static final int FAILED = 76;

  /** The signature that PCShellSetApply takes. */
  public interface Apply extends Callback {
    int invoke(Pointer preconditioner, Pointer load, Pointer solution);
  }

  private final Apply apply;
  private @Nullable RuntimeException failure;

  /** Takes what writes its second vector from its first. */
  public ShellPreconditioner(BiConsumer<Pointer, Pointer> action) {
    apply =
        (preconditioner, load, solution) -> {
          try {
            action.accept(load, solution);
            return 0;
          } catch (RuntimeException e) {
            failure = e;
            return FAILED;
          }
        };
  }

  /** Makes a PC this preconditioner. */
  public void install(Petsc petsc, Pointer preconditioner) {
    petsc.call("PCSetType", preconditioner, "shell");
    petsc.call("PCShellSetApply", preconditioner, apply);
  }

  /** Runs a call that applies it. An exception cannot cross native code, so it is thrown here. */
  public void during(Runnable call) {
    failure = null;
    try {
      call.run();
    } catch (RuntimeException e) {
      throw failure == null ? e : failure;
    }
  }
}
