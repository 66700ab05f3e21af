package org.c1vem.mesh.internal.generators;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.machine.Memory;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.internal.drafting.Draft;

/** The families of meshes, each with what its number means and what a cell costs. */
public enum Generator {
  GRID("N", 400, 1500),
  VORONOI("CELLS", 1000, 7000),
  GRADED("THRESHOLD", 700, 3500),
  DISTORTED("N", 400, 1500),
  TRIANGLES("N", 300, 0),
  TETRAHEDRA("N", 0, 700),
  HEXAGONS("N", 1000, 3500),
  NONCONVEX("N", 600, 3000),
  DELAUNAY("CELLS", 350, 0);

  private final String parameter;

  /** Peak bytes for each cell, the finished mesh included; 0 where there is no such mesh. */
  private final int bytes2d;

  private final int bytes3d;

  Generator(String parameter, int bytes2d, int bytes3d) {
    this.parameter = parameter;
    this.bytes2d = bytes2d;
    this.bytes3d = bytes3d;
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Set<String> names() {
    List<String> names = Arrays.stream(values()).map(Generator::label).toList();
    return Collections.unmodifiableSet(new LinkedHashSet<>(names));
  }

  /** A text such as "grid:8", taken apart. The number is NaN if it is not one. */
  private record Spec(Generator generator, String title, double number) {
    static Spec of(String text) {
      String[] parts = text.split(":", 2);
      String name = parts[0].strip();
      if (!names().contains(name.toLowerCase(Locale.ROOT))) {
        throw new InvalidInputException(Messages.unknown("mesh generator", name, names()));
      }
      Generator generator = valueOf(name.toUpperCase(Locale.ROOT));
      String number = parts.length == 2 ? parts[1].strip() : "";
      boolean isNumber = number.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
      return new Spec(
          generator,
          generator.label() + ":" + number,
          isNumber ? Double.parseDouble(number) : Double.NaN);
    }
  }

  /** Builds the mesh that a text such as "grid:8" describes. */
  public static MeshData generate(String text, Domain domain, long seed, int threads) {
    Spec spec = Spec.of(text);
    return spec.generator.build(spec.title, spec.number, domain, seed, threads);
  }

  /**
   * Returns the cells along an axis of a cubical grid that has no more vertices than a mesh, and no
   * larger separators. That is 1 unless the domain is a stout box.
   */
  public static double leastCellsPerAxis(String text, Domain domain) {
    Spec spec = Spec.of(text);
    int d = domain.dimension();
    if (!(spec.number > 0) || !new Frame(new Region(domain.points())).isStoutBox()) {
      return 1;
    }
    return switch (spec.generator) {
      case GRADED -> 1;
      case VORONOI -> Math.pow(spec.number, 1.0 / d);
      case DELAUNAY -> d == 2 ? Math.sqrt(spec.number / 2) : 1;
      default -> spec.number;
    };
  }

  private MeshData build(String title, double number, Domain domain, long seed, int threads) {
    if (!(number > 0) || (this != GRADED && number != Math.rint(number))) {
      String wanted =
          this == GRADED
              ? "a positive number, as in graded:0.001"
              : "a whole number from 1 up, as in " + label() + ":16";
      throw new InvalidInputException(
          "mesh '"
              + title
              + "': in "
              + label()
              + ":"
              + parameter
              + ", "
              + parameter
              + " must be "
              + wanted);
    }
    int d = domain.dimension();
    if ((d == 2 ? bytes2d : bytes3d) == 0) {
      throw new InvalidInputException(
          "mesh '"
              + title
              + "' is for "
              + (5 - d)
              + "D, and the domain is in "
              + d
              + "D; use "
              + (d == 2 ? TRIANGLES : TETRAHEDRA).label()
              + ":N");
    }
    Frame frame = new Frame(new Region(domain.points()));
    Region region = frame.region;
    boolean cut = !frame.fills && (this == GRID || this == DISTORTED || this == NONCONVEX);
    (cut ? HEXAGONS : this).requireRoom(title, cellCount(frame, number), d);
    int n = (int) number;
    Random random = random(seed);
    Draft mesh =
        switch (this) {
          case GRID -> frame.map(grid(frame, n, threads));
          case VORONOI -> region.toGlobal(Voronoi.relaxed(region, n, random, threads));
          case GRADED -> Graded.mesh(region, number);
          case DISTORTED ->
              frame.map(
                  cut
                      ? Distortion.shake(grid(frame, n, threads), frame.preimage(), random)
                      : Grids.distorted(d, n, random));
          case TRIANGLES, TETRAHEDRA ->
              frame.fills
                  ? frame.map(Grids.simplices(d, n))
                  : region.toGlobal(Simplices.mesh(region, n));
          case HEXAGONS -> frame.map(Lattices.mesh(frame.preimage(), n, true, threads));
          case NONCONVEX -> frame.map(Distortion.dent(grid(frame, n, threads)));
          case DELAUNAY -> region.toGlobal(Delaunay.mesh(region, n, random, threads));
        };
    return mesh.toData(title);
  }

  private static Draft grid(Frame frame, int n, int threads) {
    return frame.fills
        ? Grids.boxes(frame.region.dimension, n)
        : Lattices.mesh(frame.preimage(), n, false, threads);
  }

  /** Random's sequence is the same on every Java, but starts alike for seeds that are close. */
  private static Random random(long seed) {
    long mixed = (seed + 1) * 0x9E3779B97F4A7C15L;
    return new Random(mixed ^ (mixed >>> 32));
  }

  private double cellCount(Frame frame, double number) {
    int d = frame.region.dimension;
    return switch (this) {
      case VORONOI, DELAUNAY -> number;
      case GRADED -> Graded.estimateCells(frame.region, number);
      case TRIANGLES, TETRAHEDRA ->
          frame.fills
              ? (d == 2 ? 2 : 6) * Math.pow(number, d)
              : Simplices.count(frame.region, number);
      default -> Math.pow(number, d);
    };
  }

  void requireRoom(String title, double cells, int dimension) {
    double bytes = cells * (dimension == 2 ? bytes2d : bytes3d);
    String job = "mesh '" + title + "', with about " + Messages.number(cells, 3) + " cells,";
    Memory.require(job, bytes, 0);
    // No table has more entries than one for every 30 bytes.
    if (bytes / 30 > Integer.MAX_VALUE) {
      throw new InvalidInputException(job + " is too large for 32-bit indices");
    }
  }
}
