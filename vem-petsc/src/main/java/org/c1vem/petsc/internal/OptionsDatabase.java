package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;

/** The options of one system, kept apart from those of other systems in the same process. */
final class OptionsDatabase {
  private final Petsc petsc;
  private final Settings settings;
  private final Pointer handle;

  OptionsDatabase(Petsc petsc, Settings settings) {
    this.petsc = petsc;
    this.settings = settings;
    handle = petsc.pointer("PetscOptionsCreate");
    settings.values().forEach(this::set);
  }

  void set(String name, String value) {
    petsc.call("PetscOptionsSetValue", handle, "-" + name, value.isEmpty() ? null : value);
  }

  /** Runs a step in which PETSc reads these options. */
  <T> T during(Supplier<T> step) {
    petsc.call("PetscOptionsPush", handle);
    try {
      return step.get();
    } finally {
      petsc.call("PetscOptionsPop");
    }
  }

  /** Returns the user's options that no rank has read so far. Collective. */
  List<String> unused(Mpi mpi) {
    List<String> names = List.copyOf(settings.given());
    double[] used =
        names.stream().mapToDouble(name -> petsc.code("PetscOptionsUsed", handle, name)).toArray();
    mpi.max(used);
    return IntStream.range(0, used.length).filter(i -> used[i] == 0).mapToObj(names::get).toList();
  }

  void destroy() {
    petsc.destroy("PetscOptions", handle);
  }
}
