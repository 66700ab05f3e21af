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
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.text.Messages;

/** The mesh generators that a class loader sees. */
public final class Generators {
  /** Half the aspect ratio at which a generator refuses a domain as flat. */
  private static final double SLENDER = 5e6;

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
    MeshGenerator generator = byName.get(name(text).toLowerCase(Locale.ROOT));
    if (generator == null) {
      throw new InvalidInputException(Messages.unknown("mesh generator", name(text), names()));
    }
    generator.checkSize(text, size(text));
    return generator;
  }

  /** Returns a generator's own bound, or 1 if the text names none. */
  public double leastCellsPerAxis(String text, Domain domain) {
    return byName.containsKey(name(text).toLowerCase(Locale.ROOT))
        ? of(text)
            .leastCellsPerAxis(
                new Request(text, size(text), domain.scaled(toStout(domain).factors()), 0))
        : 1;
  }

  /** Returns the scaling for a domain that is slender only by the units of its axes. */
  public static AxisScaling toStout(Domain domain) {
    return AxisScaling.ofSlender(BoxTree.boxOf(domain.points()), SLENDER);
  }

  public MeshData generate(String text, Domain domain, long seed) {
    return of(text).generate(new Request(text, size(text), domain, seed));
  }

  private static double[] size(String text) {
    return Size.parse(Size.after(text));
  }

  private static String name(String text) {
    return text.split(":", 2)[0].strip();
  }
}
