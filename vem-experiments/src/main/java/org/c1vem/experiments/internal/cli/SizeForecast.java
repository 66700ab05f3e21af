package org.c1vem.experiments.internal.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.c1vem.api.internal.Memory;
import org.c1vem.api.problem.Domain;

/**
 * Refuses a direct solve that is far too large before its mesh is generated, which can take
 * minutes. The figures fall short of the need at order 2 on a grid, the cheapest case; the solver's
 * own analysis decides the rest.
 */
final class SizeForecast {
  private static final Pattern SPEC = Pattern.compile("([a-z]+):(\\d{1,9})");

  private SizeForecast() {}

  static void requireRoom(String spec, Domain domain) {
    Matcher parts = SPEC.matcher(spec.toLowerCase(Locale.ROOT));
    if (!parts.matches() || !isStoutBox(domain)) {
      return;
    }
    int d = domain.dimension();
    double size = Double.parseDouble(parts.group(2));
    // The cells along an axis, of a grid with no more vertices than this mesh.
    double n =
        switch (parts.group(1)) {
          case "grid", "distorted", "triangles", "tetrahedra", "hexagons", "nonconvex" -> size;
          case "voronoi" -> Math.pow(size, 1.0 / d);
          case "delaunay" -> d == 2 ? Math.sqrt(size / 2) : 1;
          default -> 1;
        };
    // Nested dissection fills as n² log n and as n⁴; the factors are stored in single precision.
    double factorEntries = d == 2 ? 60 * n * n * Math.log1p(n) : 150 * Math.pow(n, 4);
    double matrixEntries = (d + 1) * (d + 1) * Math.pow(3 * n, d);
    Memory.require("a direct solve on " + spec, 12 * matrixEntries, 4 * factorEntries);
  }

  /** Other domains may have fewer cells, or smaller separators. */
  private static boolean isStoutBox(Domain domain) {
    double[][] points = domain.points();
    double[] sides = new double[domain.dimension()];
    for (int i = 0; i < sides.length; i++) {
      int axis = i;
      double[] levels =
          Arrays.stream(points).mapToDouble(point -> point[axis]).distinct().toArray();
      sides[i] = levels.length == 2 ? Math.abs(levels[1] - levels[0]) : 0;
    }
    Arrays.sort(sides);
    return points.length == 1 << sides.length && 2 * sides[0] >= sides[sides.length - 1];
  }
}
