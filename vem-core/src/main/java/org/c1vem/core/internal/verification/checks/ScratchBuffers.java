package org.c1vem.core.internal.verification.checks;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.c1vem.core.internal.space.PluginContracts;
import org.ejml.data.DMatrixD1;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that an object keeps in its fields, static or not. One that a call overwrites is a
 * scratch buffer, which is safe only under a lock.
 */
final class ScratchBuffers {
  private static final int DEPTH = 3;

  private final Map<String, Integer> hashes = new TreeMap<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private ScratchBuffers() {}

  /** Returns the name of a field whose contents an action changes. */
  static Optional<String> overwrittenBy(Runnable action, List<?> owners) {
    Map<String, Integer> before = contents(owners);
    action.run();
    Map<String, Integer> after = contents(owners);
    return before.keySet().stream()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .findFirst();
  }

  private static Map<String, Integer> contents(List<?> owners) {
    ScratchBuffers buffers = new ScratchBuffers();
    owners.forEach(owner -> buffers.visit(owner, DEPTH));
    return buffers.hashes;
  }

  private void visit(Object owner, int depth) {
    if (depth == 0 || PluginContracts.isBuiltIn(owner) || !seen.add(owner)) {
      return;
    }
    for (Class<?> type = owner.getClass(); isAuthors(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Object value = read(field, owner);
        Object numbers = value instanceof DMatrixD1 matrix ? matrix.data : value;
        if (numbers != null && (numbers.getClass().isArray() || numbers instanceof Number)) {
          String name =
              type.isHidden()
                  ? "a variable of a lambda in " + type.getNestHost().getName()
                  : type.getName() + "." + field.getName();
          hashes.merge(name, Arrays.deepHashCode(new Object[] {numbers}), (a, b) -> 31 * a + b);
        } else if (value != null) {
          visit(value, depth - 1);
        }
      }
    }
  }

  private static boolean isAuthors(@Nullable Class<?> type) {
    return type != null
        && type.getClassLoader() != null
        && !type.getName().startsWith("org.c1vem.api.");
  }

  private static @Nullable Object read(Field field, Object owner) {
    try {
      return field.trySetAccessible() ? field.get(owner) : null;
    } catch (IllegalAccessException closed) {
      return null;
    }
  }
}
