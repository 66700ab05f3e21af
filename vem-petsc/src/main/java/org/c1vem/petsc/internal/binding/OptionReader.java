package org.c1vem.petsc.internal.binding;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has PETSc read options, so that its files, YAML, prefixes and aliases follow its own rules. */
public final class OptionReader {
  private OptionReader() {}

  /** Returns the options of a text in PETSc's spelling, with those of its files. Collective. */
  public static Map<String, String> read(Petsc petsc, String text) {
    Pointer database = petsc.pointer("PetscOptionsCreate");
    try {
      petsc.call("PetscOptionsInsertString", database, text);
      return unused(petsc, database);
    } finally {
      petsc.destroy("PetscOptions", database);
    }
  }

  /** Returns what nothing has asked for yet in a database; null is the one read at start-up. */
  static Map<String, String> unused(Petsc petsc, @Nullable Pointer database) {
    long[] count = new long[1];
    PointerByReference names = new PointerByReference();
    PointerByReference values = new PointerByReference();
    petsc.call("PetscOptionsLeftGet", database, count, names, values);
    Map<String, String> options = new LinkedHashMap<>();
    for (long i = 0; i < count[0]; i++) {
      Pointer value = values.getValue().getPointer(i * Long.BYTES);
      options.put(
          names.getValue().getPointer(i * Long.BYTES).getString(0).toLowerCase(Locale.ROOT),
          value == null ? "" : value.getString(0));
    }
    petsc.call("PetscOptionsLeftRestore", database, count, names, values);
    return options;
  }
}
