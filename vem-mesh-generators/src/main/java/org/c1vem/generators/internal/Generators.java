package org.c1vem.generators.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshGenerator;
import org.c1vem.api.problem.Domain;
import org.c1vem.support.internal.text.Messages;

/** The mesh generators that a class loader sees. */
public final class Generators {
  private final Map<String, MeshGenerator> byName = new LinkedHashMap<>();

  private record Request(String name, double[] size, Domain domain, long seed)
      implements MeshGenerator.Request {}

  public Generators(ClassLoader loader) {
    try {
      for (MeshGenerator generator : ServiceLoader.load(MeshGenerator.class, loader)) {
        if (byName.put(generator.name().toLowerCase(Locale.ROOT), generator) != null) {
          throw new InvalidInputException(
              "two mesh generators are named '" + generator.name() + "'");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException("a mesh generator cannot be loaded: " + e.getMessage(), e);
    }
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  /** Returns the generator that a text names, unless the text describes no mesh in any domain. */
  public MeshGenerator of(String text) {
    String name = text.split(":", 2)[0].strip();
    MeshGenerator generator = byName.get(name.toLowerCase(Locale.ROOT));
    if (generator == null) {
      throw new InvalidInputException(Messages.unknown("mesh generator", name, names()));
    }
    if (generator instanceof BuiltInGenerator) {
      MeshFamily.check(text);
    } else if (size(text).length == 0) {
      throw new InvalidInputException("mesh '" + text + "': give a size, as in " + name + ":16");
    }
    return generator;
  }

  public MeshData generate(String text, Domain domain, long seed) {
    return of(text).generate(new Request(text, size(text), domain, seed));
  }

  private static double[] size(String text) {
    return Size.parse(text.substring(text.indexOf(':') + 1));
  }
}
