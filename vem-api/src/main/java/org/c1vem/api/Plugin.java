package org.c1vem.api;

/**
 * A replaceable part of the framework. Plugins are found by {@link java.util.ServiceLoader} under
 * their own interface, so each needs a public constructor without arguments. Members marked
 * {@code @jakarta.inject.Inject} receive the other plugins of the scheme before the first use. An
 * {@code Element} member that is also {@code @Named} receives the installed element of that name.
 * Only {@link #name}, {@link #description}, {@link #supports} and the priorities are asked earlier.
 * Methods are called from several threads at once.
 *
 * <p>A mesh format is no part of a scheme: it is chosen by the file, nothing is injected into it,
 * and {@link #supports} is not asked.
 *
 * <p>Later releases may add default methods to any interface that a plugin or a user implements,
 * but never an abstract one.
 */
public interface Plugin {
  /** Returns the name that selects this plugin, unique among those of its interface. */
  String name();

  /** Returns one line for listings. */
  default String description() {
    return "";
  }

  /** Returns whether this plugin works in the given space dimension, at the given order m. */
  default boolean supports(int dimension, int order) {
    return true;
  }

  /**
   * Returns this plugin's claim to be the default. Where the user names none, the suitable plugin
   * with the highest positive priority is taken; one with priority 0 runs only when named.
   */
  default int priority() {
    return 0;
  }

  /** As {@link #priority}, where the method is {@code robust} and not the paper's. */
  default int robustPriority() {
    return priority();
  }
}
