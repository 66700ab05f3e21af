package org.c1vem.core.internal.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Opposite;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.BoundaryShape.Kind;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/** Decides whether each boundary side is exact, or approximates a level set or a guessed curve. */
final class SideClassifier {
  /**
   * Caps a side's round-off, as a share of its cell's width, so that a small cell is not taken for
   * noise. BoundaryDataTest's comparisons hold from 1e-5 to 0.1, and fail at 1e-7.
   */
  private static final double LOCAL_NOISE = 1e-3;

  /**
   * The share of a notch's width that is noise; its middle is then beyond it even beside the tip.
   */
  private static final double NOTCH_NOISE = 1.0 / 64;

  private final @Nullable Opposite[] opposites;
  private final Mesh mesh;
  private final BitSet onFitted = new BitSet();
  private final int[] indices;
  private final List<int[]> loops;
  final BoundaryShape shape;
  private final LevelSides stated;
  private final Domain domain;
  private final double widestAngle;

  SideClassifier(Mesh mesh, Domain domain, double curvedAngle, boolean coarseCurves, int threads) {
    this.mesh = mesh;
    this.domain = domain;
    int d = mesh.dimension();
    boolean[] outer = new boolean[mesh.count(d - 1)];
    Parallel.forEach(
        outer.length, threads, side -> outer[side] = mesh.incident(d - 1, side, d).length == 1);
    indices = IntStream.range(0, outer.length).filter(side -> outer[side]).toArray();
    loops = Arrays.stream(indices).mapToObj(side -> mesh.incident(d - 1, side, 0)).toList();
    opposites =
        Opposite.ofAll(
            loops.stream()
                .map(
                    loop ->
                        new Facet(loop, Loops.points(loop, v -> Arrays.copyOf(mesh.vertex(v), 3))))
                .toArray(Facet[]::new),
            (side, pairs) -> {});
    stated = new LevelSides(domain);
    IntStream.range(0, indices.length)
        .filter(place -> mesh.surface(indices[place]).isPresent())
        .forEach(place -> Arrays.stream(loops.get(place)).forEach(onFitted::set));
    BoundaryShape guessed = read(curvedAngle, coarseCurves);
    // A regular 12-gon turns by 30° exactly; with the 1e-6, round-off does not decide its case.
    double least = Math.toRadians(curvedAngle) - 1e-6;
    Predicate<Integer> wide = v -> guessed.kind(v) == Kind.CURVED && guessed.turn(v) > least;
    boolean coarse = coarseCurves && guessed.vertices().stream().anyMatch(wide);
    // Coarse corners that the problem states are corners.
    shape = coarse && areStated(guessed) ? read(curvedAngle, false) : guessed;
    widestAngle =
        coarse && curvedAngle > 0 && mesh.dimension() == 2
            ? Math.max(curvedAngle, BoundaryShape.COARSE_DEGREES)
            : curvedAngle;
  }

  private BoundaryShape read(double curvedAngle, boolean coarseCurves) {
    return BoundaryShape.of(loops, mesh::vertex, mesh.rounding(), curvedAngle, coarseCurves);
  }

  /** Returns the sides, in the order of their numbers in the mesh. */
  List<Side> all(int threads) {
    return List.of(Parallel.setAll(new Side[indices.length], threads, place -> side(place, shape)));
  }

  private Side side(int place, BoundaryShape classified) {
    int d = mesh.dimension();
    double[][] vertices = vertices(place);
    double[] centre = Vectors.mean(vertices);
    double[] normal = shape.sideNormal(place);
    int cell = mesh.incident(d - 1, indices[place], d)[0];
    double size =
        2 * Arrays.stream(vertices).mapToDouble(x -> Vectors.distance(x, centre)).max().orElse(0);
    double width =
        Arrays.stream(mesh.incident(d, cell, 0))
            .mapToDouble(v -> Vectors.dot(normal, Vectors.minus(centre, mesh.vertex(v))))
            .max()
            .orElse(0);
    double noise =
        Math.max(
                Math.min(shape.tolerance(), LOCAL_NOISE * Math.min(size, width)),
                Math.min(2 * mesh.rounding(), Tolerances.ROUNDED * Math.min(size, width)))
            + 8 * Math.ulp(Vectors.norm(centre));
    int level = stated.levelOf(vertices, normal);
    SmoothFunction known =
        level >= 0 ? domain.levels().get(level) : mesh.surface(indices[place]).orElse(null);
    SmoothFunction surface = known != null ? known : guess(place, classified);
    return new Side(
        indices[place],
        cell,
        centre,
        normal,
        size,
        noise,
        Math.min(noise, clearance(place) + 8 * Math.ulp(Vectors.norm(centre))),
        surface,
        known == null && surface != null);
  }

  private double clearance(int place) {
    Opposite across = opposites[place];
    return across != null && across.gap() > 0
        ? NOTCH_NOISE * across.gap()
        : Double.POSITIVE_INFINITY;
  }

  private double[][] vertices(int place) {
    return Loops.points(loops.get(place), mesh::vertex);
  }

  private @Nullable SmoothFunction guess(int place, BoundaryShape classified) {
    List<Kind> kinds = Arrays.stream(loops.get(place)).mapToObj(classified::kind).toList();
    // Beside a level, the domain's own sides are known to be flat, and so are those beside curved
    // nodes.
    if (!kinds.contains(Kind.CURVED)
        || kinds.contains(Kind.FLAT)
        || Arrays.stream(loops.get(place)).anyMatch(onFitted::get)
        || (!domain.levels().isEmpty() && isStated(place, shape))) {
      return null;
    }
    IntFunction<Optional<double[]>> normal =
        v ->
            classified.kind(v) == Kind.CORNER
                ? Optional.empty()
                : Optional.of(classified.normal(v));
    List<Optional<double[]>> normals = Arrays.stream(loops.get(place)).mapToObj(normal).toList();
    return GuessedSurface.of(vertices(place), normals, shape.sideNormal(place));
  }

  /**
   * Returns the angle for refinement, which must not round off a polygon that the problem states.
   */
  double refinementAngle() {
    return areStated(shape) ? 0 : widestAngle;
  }

  private boolean areStated(BoundaryShape classified) {
    return IntStream.range(0, indices.length).allMatch(place -> isStated(place, classified));
  }

  private boolean isStated(int place, BoundaryShape classified) {
    return stated.isOnHullOrOutline(Vectors.mean(vertices(place)), classified.sideNormal(place));
  }

  /**
   * Returns for each side its geometric error: the gap between the side of the user's mesh and the
   * curve that it might approximate.
   */
  double[] uncertainties(List<Side> sides, double curvedAngle, int givenVertices) {
    double[] uncertainties = new double[indices.length];
    if (curvedAngle == 0) {
      return withFits(uncertainties, sides);
    }
    BoundaryShape asCurves =
        shape.vertices().stream().anyMatch(shape::isCoarseCorner)
            ? read(Math.max(curvedAngle, BoundaryShape.COARSE_DEGREES), false)
            : shape;
    for (int place = 0; place < uncertainties.length; place++) {
      Side side =
          sides.get(place).isCurved() || asCurves.equals(shape)
              ? sides.get(place)
              : side(place, asCurves);
      uncertainties[place] = side.guessed() && !isStated(place, shape) ? side.sag() : 0;
    }
    if (mesh.dimension() == 2 && givenVertices < mesh.vertexCount()) {
      inherit(uncertainties, givenVertices);
    }
    Arrays.setAll(
        uncertainties,
        place ->
            sides.get(place).isCurved() && !sides.get(place).guessed()
                ? uncertainties[place]
                : Math.max(uncertainties[place], mesh.rounding()));
    return withFits(uncertainties, sides);
  }

  private static double[] withFits(double[] uncertainties, List<Side> sides) {
    Arrays.setAll(
        uncertainties,
        place ->
            sides.get(place).surface() instanceof FittedSurface fit
                ? fit.uncertainty()
                : uncertainties[place]);
    return uncertainties;
  }

  /** Refinement puts vertices on the guessed curve, which tells nothing new of the true one. */
  private void inherit(double[] uncertainties, int givenVertices) {
    Map<Integer, Integer> starting = new HashMap<>();
    IntStream.range(0, uncertainties.length)
        .forEach(place -> starting.put(loops.get(place)[0], place));
    for (int first = 0; first < uncertainties.length; first++) {
      if (loops.get(first)[0] >= givenVertices) {
        continue;
      }
      List<Integer> run = new ArrayList<>(List.of(first));
      int end = loops.get(first)[1];
      for (; end >= givenVertices; end = loops.get(run.get(run.size() - 1))[1]) {
        run.add(Objects.requireNonNull(starting.get(end)));
      }
      double[] origin = mesh.vertex(loops.get(first)[0]);
      double[] chord = Vectors.unit(Vectors.minus(mesh.vertex(end), origin));
      double gap =
          run.stream()
              .map(place -> Vectors.minus(mesh.vertex(loops.get(place)[0]), origin))
              .mapToDouble(ray -> Vectors.norm(Vectors.across(chord, ray)))
              .max()
              .orElse(0);
      run.stream()
          .filter(place -> uncertainties[place] > 0)
          .forEach(place -> uncertainties[place] = Math.max(uncertainties[place], gap));
    }
  }
}
