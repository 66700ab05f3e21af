package org.c1vem.core;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;
import org.c1vem.core.internal.wiring.Discovery;
import org.c1vem.core.internal.wiring.UnlistedPlugins;

/** The plugins that a scheme can choose from. */
public final class Plugins {
  private final ClassLoader classLoader;

  private final List<Path> jars;

  private Plugins(ClassLoader classLoader, List<Path> jars) {
    this.jars = jars;
    this.classLoader = classLoader;
  }

  /** Returns the plugins on the class path. */
  public static Plugins installed() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return new Plugins(context != null ? context : Plugins.class.getClassLoader(), List.of());
  }

  /** Returns the plugins on the class path, and those in the given jars or folders of jars. */
  public static Plugins load(List<Path> jarsOrFolders) {
    List<Path> jars = new ArrayList<>();
    for (Path path : jarsOrFolders) {
      if (!Files.exists(path)) {
        throw new InvalidInputException(path + ": no such jar or folder of plugins");
      }
      try {
        jars.addAll(Files.isDirectory(path) ? jarsIn(path) : List.of(path));
      } catch (IOException e) {
        throw new InvalidInputException(path + ": cannot be read: " + e.getMessage(), e);
      }
    }
    URL[] urls = jars.stream().map(Plugins::checked).toArray(URL[]::new);
    return jars.isEmpty()
        ? installed()
        : new Plugins(new URLClassLoader(urls, installed().classLoader), jars);
  }

  /** Returns a hint for each plugin class in the given jars that no services file lists. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Path jar : jars) {
      try {
        warnings.addAll(UnlistedPlugins.in(jar, classLoader));
      } catch (IOException e) {
        throw new InvalidInputException(jar + ": cannot be read: " + e.getMessage(), e);
      }
    }
    return warnings;
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> jars =
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .toList();
      if (jars.isEmpty()) {
        throw new InvalidInputException(folder + ": this folder holds no jar");
      }
      return jars;
    }
  }

  /** A class loader passes over a broken jar in silence. */
  private static URL checked(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new InvalidInputException(jar + ": not a jar: " + e.getMessage(), e);
    }
  }

  /** Returns a new instance of each plugin of one interface, sorted by name. */
  public <T extends Plugin> List<T> all(Class<T> kind) {
    return Discovery.all(kind, classLoader);
  }

  /** Returns the class loader that sees these plugins. */
  public ClassLoader classLoader() {
    return classLoader;
  }
}
