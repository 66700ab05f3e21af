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

/** The plugins that a scheme can choose from. */
public final class Plugins {
  private final ClassLoader classLoader;

  private Plugins(ClassLoader classLoader) {
    this.classLoader = classLoader;
  }

  /** Returns the plugins on the class path. */
  public static Plugins installed() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return new Plugins(context != null ? context : Plugins.class.getClassLoader());
  }

  /** Returns the plugins on the class path, and those in the given jars or folders of jars. */
  public static Plugins load(List<Path> jarsOrFolders) {
    List<URL> jars = new ArrayList<>();
    for (Path path : jarsOrFolders) {
      if (!Files.exists(path)) {
        throw new InvalidInputException(path + ": no such jar or folder of plugins");
      }
      try {
        for (Path jar : Files.isDirectory(path) ? jarsIn(path) : List.of(path)) {
          jars.add(checked(jar));
        }
      } catch (IOException e) {
        throw new InvalidInputException(path + ": cannot be read: " + e.getMessage(), e);
      }
    }
    return jars.isEmpty()
        ? installed()
        : new Plugins(new URLClassLoader(jars.toArray(URL[]::new), installed().classLoader));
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
