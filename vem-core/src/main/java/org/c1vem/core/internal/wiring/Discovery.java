package org.c1vem.core.internal.wiring;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;

/** Finds plugins, and holds them to unique names. */
public final class Discovery {
  private Discovery() {}

  public static <T extends Plugin> List<T> all(Class<T> kind, ClassLoader loader) {
    Map<String, T> byName = new TreeMap<>();
    try {
      for (T plugin : ServiceLoader.load(kind, loader)) {
        T twin = byName.put(plugin.name().toLowerCase(Locale.ROOT), plugin);
        if (twin != null) {
          throw new InvalidInputException(
              "two plugins are named '%s': %s and %s"
                  .formatted(
                      plugin.name(), twin.getClass().getName(), plugin.getClass().getName()));
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : ": " + e.getCause();
      throw new InvalidInputException("a plugin cannot be loaded: " + e.getMessage() + cause, e);
    }
    return List.copyOf(byName.values());
  }
}
