package org.c1vem.core.internal.wiring;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** The user's wish for one part of a scheme: an instance, a name, or neither. */
public record Choice<T extends Plugin>(
    Class<T> kind, String role, @Nullable String name, @Nullable T instance) {
  public static <T extends Plugin> Choice<T> any(Class<T> kind, String role) {
    return new Choice<>(kind, role, null, null);
  }

  public Choice<T> named(String wanted) {
    return new Choice<>(kind, role, wanted, null);
  }

  public Choice<T> given(T plugin) {
    return new Choice<>(kind, role, null, plugin);
  }

  /** Returns the plugin asked for, or nothing if the choice is left to the host. */
  public @Nullable T explicit(ClassLoader loader) {
    String wanted = name;
    if (wanted == null) {
      return instance;
    }
    List<T> all = Discovery.all(kind, loader);
    List<String> names = all.stream().map(Plugin::name).toList();
    return all.stream()
        .filter(plugin -> plugin.name().equalsIgnoreCase(wanted))
        .findFirst()
        .orElseThrow(() -> new InvalidInputException(Messages.unknown(role, wanted, names)));
  }

  /** Returns the plugin asked for, or else the default among those that suit a purpose. */
  public T resolve(ClassLoader loader, Predicate<T> suitable, String purpose) {
    return resolve(loader, Plugin::priority, suitable, purpose);
  }

  public boolean isOpen() {
    return name == null && instance == null;
  }

  T resolve(
      ClassLoader loader, ToIntFunction<Plugin> priority, Predicate<T> suitable, String purpose) {
    T plugin = explicit(loader);
    if (plugin == null) {
      return Discovery.all(kind, loader).stream()
          .filter(other -> priority.applyAsInt(other) > 0 && suitable.test(other))
          .max(Comparator.comparingInt(priority))
          .orElseThrow(
              () ->
                  new InvalidInputException("no default " + role + " is installed for " + purpose));
    }
    if (!suitable.test(plugin)) {
      throw new InvalidInputException(
          "the " + role + " '" + plugin.name() + "' does not support " + purpose);
    }
    return plugin;
  }
}
