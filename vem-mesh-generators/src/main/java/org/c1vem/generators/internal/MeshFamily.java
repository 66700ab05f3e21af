package org.c1vem.generators.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.machine.Memory;
import org.c1vem.support.internal.text.Messages;

/** The families of meshes, each with what its size means and what a cell costs. */
public enum MeshFamily {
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

  MeshFamily(String parameter, int bytes2d, int bytes3d) {
    this.parameter = parameter;
    this.bytes2d = bytes2d;
    this.bytes3d = bytes3d;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isLattice() {
    return parameter.equals("N");
  }

  /** Returns the text as the mesh's name has it, such as "grid:8x2". */
  private String title(String text) {
    return label() + ":" + Size.title(Size.after(text));
  }

  /** Returns a number for each axis, once it is sure that the mesh exists in this dimension. */
  private double[] perAxis(String text, int d) {
    double[] numbers = checkedSize(text);
    requireDimension(title(text), numbers.length, d);
    return IntStream.range(0, d).mapToDouble(i -> numbers[i % numbers.length]).toArray();
  }

  /** Builds the mesh that a text such as "grid:8" describes. */
  public MeshData generate(String text, Domain domain, long seed, int threads) {
    String title = title(text);
    if (GeneralDomains.isHull(domain)) {
      return fillHull(title, perAxis(text, domain.dimension()), domain, random(seed), threads)
          .toData(title);
    }
    if (this != VORONOI && !(this == DELAUNAY && domain.dimension() == 2)) {
      throw GeneralDomains.refusal("mesh '" + title + "'", domain);
    }
    double cells = perAxis(text, domain.dimension())[0];
    requireRoom(title, cells, 1, domain.dimension());
    return GeneralDomains.mesh(this, domain, (int) cells, random(seed), threads).toData(title);
  }

  /** The bound is 1 unless the domain is a box with an aspect ratio of at most 2. */
  double leastCellsPerAxis(String text, Domain domain) {
    int d = domain.dimension();
    // The cubical grid of the least count is a part of the lattice.
    double least = Arrays.stream(perAxis(text, d)).min().orElseThrow();
    if (!GeneralDomains.isHull(domain)
        || !new ReferenceMap(new ConvexDomain(domain.points())).isNearlyCubical()) {
      return 1;
    }
    return switch (this) {
      case GRADED -> 1;
      case VORONOI -> Math.pow(least, 1.0 / d);
      case DELAUNAY -> Math.sqrt(least / 2);
      default -> least;
    };
  }

  /** Returns the numbers of a text, unless it describes no mesh in any domain. */
  double[] checkedSize(String text) {
    double[] numbers = Size.parse(Size.after(text));
    String form = "mesh '" + title(text) + "': in " + label() + ":" + parameter + ", " + parameter;
    String example = ", as in " + label() + (this == GRADED ? ":0.001" : ":16");
    if (numbers.length > 1 && !isLattice()) {
      List<String> lattices =
          Arrays.stream(values()).filter(MeshFamily::isLattice).map(MeshFamily::label).toList();
      throw new InvalidInputException(
          String.format(
              "%s must be one number%s; a count for each axis is for %s",
              form, example, String.join(", ", lattices)));
    }
    if (numbers.length == 0
        || !Arrays.stream(numbers).allMatch(x -> x > 0 && (this == GRADED || x == Math.rint(x)))) {
      String wanted = this == GRADED ? "a positive number" : "a whole number from 1 up";
      String each =
          ", or one for each axis, as in " + label() + (bytes2d > 0 ? ":16x4" : ":16x4x4");
      throw new InvalidInputException(
          form + " must be " + wanted + example + (isLattice() ? each : ""));
    }
    return numbers;
  }

  private void requireDimension(String title, int counts, int d) {
    if ((d == 2 ? bytes2d : bytes3d) == 0) {
      throw new InvalidInputException(
          String.format(
              "mesh '%s' is for %sD, and the domain is in %sD; use %s:N",
              title, 5 - d, d, (d == 2 ? TRIANGLES : TETRAHEDRA).label()));
    }
    if (counts != 1 && counts != d) {
      throw new InvalidInputException(
          String.format(
              "mesh '%s' has %s counts, and the domain is in %sD; use %s:N or %s%s",
              title, counts, d, label(), label(), d == 2 ? ":NxM" : ":NxMxK"));
    }
  }

  private MutableMesh fillHull(
      String title, double[] size, Domain domain, Random random, int threads) {
    ReferenceMap reference = new ReferenceMap(new ConvexDomain(domain.points()));
    ConvexDomain region = reference.region;
    boolean cut = !reference.fills && (this == GRID || this == DISTORTED || this == NONCONVEX);
    (cut ? HEXAGONS : this)
        .requireRoom(title, cellCount(reference, size), thinness(size), size.length);
    int[] n = reference.alongAxes(Arrays.stream(size).mapToInt(x -> (int) x).toArray());
    return switch (this) {
      case GRID -> reference.map(grid(reference, n, threads));
      case VORONOI -> region.toGlobal(Voronoi.relaxed(region, n[0], random, threads));
      case GRADED -> Graded.mesh(region, size[0]);
      case DISTORTED ->
          reference.map(
              cut ? Lattices.perturbed(reference, n, random, threads) : Grids.distorted(n, random));
      case TRIANGLES, TETRAHEDRA ->
          subdividesSimplices(reference, size)
              ? region.toGlobal(Freudenthal.mesh(region, n[0]))
              : reference.map(
                  reference.fills
                      ? Grids.simplices(n)
                      : SimplexSplitter.of(grid(reference, n, threads)));
      case HEXAGONS -> reference.map(Lattices.mesh(reference, n, true, threads));
      case NONCONVEX -> reference.map(Distortion.dent(grid(reference, n, threads)));
      case DELAUNAY -> region.toGlobal(ConvexDelaunay.mesh(region, n[0], random, threads));
    };
  }

  private static MutableMesh grid(ReferenceMap reference, int[] n, int threads) {
    return reference.fills ? Grids.boxes(n) : Lattices.mesh(reference, n, false, threads);
  }

  /** Subdividing gives better shapes than cutting a grid does, but it knows no axes. */
  private static boolean subdividesSimplices(ReferenceMap reference, double[] size) {
    return !reference.fills && Arrays.stream(size).allMatch(n -> n == size[0]);
  }

  /** Random's sequence is the same on every Java, but starts alike for seeds that are close. */
  private static Random random(long seed) {
    long mixed = (seed + 1) * 0x9E3779B97F4A7C15L;
    return new Random(mixed ^ (mixed >>> 32));
  }

  private double cellCount(ReferenceMap reference, double[] size) {
    double boxes = Arrays.stream(size).reduce(1, (a, b) -> a * b);
    return switch (this) {
      case VORONOI, DELAUNAY -> size[0];
      case GRADED -> Graded.estimateCells(reference.region, size[0]);
      case TRIANGLES, TETRAHEDRA ->
          subdividesSimplices(reference, size)
              ? Freudenthal.count(reference.region, size[0])
              : (size.length == 2 ? 2 : 6) * boxes;
      default -> boxes;
    };
  }

  /**
   * Returns how much more a cell costs than in a cubical lattice. Cells of a thin one share less: a
   * grid has Π (2nᵢ + 1) vertices, edges, faces and cells.
   */
  private double thinness(double[] size) {
    double most = Arrays.stream(size).max().orElseThrow();
    return isLattice()
        ? Arrays.stream(size).map(n -> (2 + 1 / n) / (2 + 1 / most)).reduce(1, (a, b) -> a * b)
        : 1;
  }

  void requireRoom(String title, double cells, double thinness, int dimension) {
    double bytes = cells * thinness * (dimension == 2 ? bytes2d : bytes3d);
    String job = "mesh '" + title + "', with about " + Messages.number(cells, 3) + " cells,";
    Memory.require(job, bytes, 0, InvalidInputException::new);
    // No table has more entries than one for every 30 bytes.
    if (bytes / 30 > Integer.MAX_VALUE) {
      throw Memory.refuse(InvalidInputException::new, job + " is too large for 32-bit indices");
    }
  }
}
