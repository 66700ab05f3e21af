package org.c1vem.core.internal.wiring;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.c1vem.api.Plugin;
import org.jspecify.annotations.Nullable;

/** Finds the plugin classes in a jar that no services file lists, and that so never appear. */
public final class UnlistedPlugins {
  private UnlistedPlugins() {}

  /** Returns a hint for each such class. No class is initialised. */
  public static List<String> in(Path jar, ClassLoader loader) throws IOException {
    List<Class<?>> plugins = new ArrayList<>();
    for (String name : classNames(jar)) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (Plugin.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
          plugins.add(type);
        }
      } catch (ClassNotFoundException | LinkageError needsAnAbsentLibrary) {
        // A class that cannot be loaded could not be a plugin either.
      }
    }
    List<String> hints = new ArrayList<>();
    for (Class<?> type : plugins) {
      for (Class<?> kind : kinds(type).distinct().toList()) {
        String file = "META-INF/services/" + kind.getName();
        Set<String> listed = listed(file, loader);
        List<Class<?>> found = plugins.stream().filter(p -> listed.contains(p.getName())).toList();
        // Beside a plugin that is listed, a base class or one that cannot be listed is a helper.
        if (found.stream().noneMatch(type::isAssignableFrom)
            && (found.isEmpty() ? !type.isAnonymousClass() : canBeListed(type))) {
          String hint =
              "%s: %s implements %s but is not loaded; add its name as a line of %s in the jar"
                  .formatted(jar, type.getName(), kind.getSimpleName(), file);
          String more = ", and make it public, with a public constructor without arguments";
          hints.add(canBeListed(type) ? hint : hint + more);
        }
      }
    }
    return hints;
  }

  /** Returns nothing for a library that knows nothing of this project, to save loading it. */
  private static List<String> classNames(Path jar) throws IOException {
    List<String> names = new ArrayList<>();
    boolean related = false;
    try (JarFile file = new JarFile(jar.toFile())) {
      for (JarEntry entry : Collections.list(file.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && !name.matches("org/c1vem/.*internal/.*")) {
          names.add(name.substring(0, name.length() - ".class".length()).replace('/', '.'));
          related =
              related
                  || text(file.getInputStream(entry), StandardCharsets.ISO_8859_1)
                      .contains("org/c1vem/");
        }
      }
    }
    return related ? names.stream().sorted().toList() : List.of();
  }

  /** Returns the project's plugin interfaces that a type implements. */
  private static Stream<Class<?>> kinds(@Nullable Class<?> type) {
    if (type == null) {
      return Stream.empty();
    }
    List<Class<?>> parents = List.of(type.getInterfaces());
    if (type.isInterface()
        && parents.contains(Plugin.class)
        && type.getName().startsWith("org.c1vem.")) {
      return Stream.of(type);
    }
    return Stream.concat(
        kinds(type.getSuperclass()), parents.stream().flatMap(UnlistedPlugins::kinds));
  }

  private static boolean canBeListed(Class<?> type) {
    try {
      return Modifier.isPublic(type.getModifiers())
          && Stream.of(type.getConstructors()).anyMatch(c -> c.getParameterCount() == 0);
    } catch (LinkageError needsAnAbsentLibrary) {
      return false;
    }
  }

  private static Set<String> listed(String file, ClassLoader loader) throws IOException {
    Set<String> names = new HashSet<>();
    for (URL url : Collections.list(loader.getResources(file))) {
      URLConnection connection = url.openConnection();
      // A cached connection would keep the jar open, and show its old contents after a rebuild.
      connection.setUseCaches(false);
      text(connection.getInputStream(), StandardCharsets.UTF_8)
          .lines()
          .forEach(line -> names.add(line.replaceFirst("#.*", "").strip()));
    }
    return names;
  }

  private static String text(InputStream stream, Charset charset) throws IOException {
    try (stream) {
      return new String(stream.readAllBytes(), charset);
    }
  }
}
