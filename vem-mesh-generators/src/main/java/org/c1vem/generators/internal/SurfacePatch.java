package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.c1vem.generators.internal.levels.Arc;
import org.c1vem.generators.internal.levels.Arc.Kink;
import org.c1vem.generators.internal.levels.ConvexBody;
import org.c1vem.generators.internal.levels.ConvexBody.Hit;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Closes a cell at a body's boundary. The cell is the convex hull of its faces' vertices and of
 * more points of the boundary, added where an edge of the hull turns too far or crosses a crease.
 */
final class SurfacePatch {
  private static final int MOST_POINTS = 400;

  /** Directions to the first points of a cell without faces, off any plane of symmetry. */
  private static final double[][] GENERIC = {
    {1, 0.8, 0.7}, {0.7, -1, -0.8}, {-0.8, 0.7, -1}, {-0.9, -0.7, 1}
  };

  /** A facet may be this far below the boundary, as a fraction of its longest edge. */
  private static final double SAG = 0.125;

  /** A point to insert, the size of its edge or facet, and its least relative distance. */
  private record Candidate(double[] x, double size, double clearance, boolean onCrease) {}

  /** The first are those of the faces. */
  final List<double[]> points = new ArrayList<>();

  private final ConvexBody body;
  private final double[] seed;
  private final int firstFree;
  private final List<int[]> faces;
  private final Set<Integer> onCreases;
  private final Map<List<Integer>, Optional<Candidate>> known = new HashMap<>();
  private final Set<Long> creaseEdges = new HashSet<>();

  SurfacePatch(
      ConvexBody body,
      double[] seed,
      List<double[]> points,
      List<int[]> faces,
      Set<Integer> onCreases) {
    this.body = body;
    this.seed = seed;
    this.points.addAll(points);
    firstFree = points.size();
    this.faces = faces;
    this.onCreases = new HashSet<>(onCreases);
  }

  /** Returns the facets that close the faces, or nothing if round-off prevents it. */
  Optional<List<int[]>> close(List<double[]> corners, List<Hit> patchCentres) {
    corners.forEach(x -> add(new Candidate(x, 0, 0, true)));
    for (Hit patchCentre : patchCentres) {
      if (points.stream().noneMatch(x -> body.isOn(patchCentre.level(), x))) {
        points.add(patchCentre.x());
      }
    }
    int[][] hull = hull();
    for (int i = 0; i < 6 && hull.length == 0; i++) {
      double[] way = GENERIC[i % GENERIC.length];
      double[] x =
          body.exit(
                  seed,
                  faces.isEmpty() ? way : Vectors.times(-1, normal(faces.get(i % faces.size()))))
              .x();
      Optional.of(new Candidate(x, Vectors.distance(x, seed), 0.1, false))
          .filter(this::fits)
          .ifPresent(this::add);
      hull = hull();
    }
    for (int limit = points.size() + MOST_POINTS;
        hull.length > 0 && points.size() < limit;
        hull = hull()) {
      List<int[]> facets =
          Arrays.stream(hull)
              .filter(facet -> faces.stream().noneMatch(face -> isSame(face, facet)))
              .toList();
      if (facets.size() + faces.size() != hull.length) {
        break;
      }
      Optional<Candidate> next =
          largest(edgeCandidates(facets))
              .or(() -> largest(facets.stream().map(this::facetCandidate).toList()));
      if (next.isEmpty()) {
        return Optional.of(
            new PatchEdgeFlips(body, points, faces, new ArrayList<>(facets)).improve(creaseEdges));
      }
      add(next.get());
    }
    return Optional.empty();
  }

  private void add(Candidate candidate) {
    // A point that is free to go anywhere gives way to one on a crease.
    for (int v = firstFree; v < points.size() && candidate.onCrease; v++) {
      if (!onCreases.contains(v)
          && Vectors.distance(points.get(v), candidate.x) < 0.25 * candidate.size) {
        points.set(v, candidate.x);
        onCreases.add(v);
        known.clear();
        return;
      }
    }
    if (candidate.onCrease) {
      onCreases.add(points.size());
    }
    points.add(candidate.x);
  }

  private int[][] hull() {
    double[][] local = points.stream().map(x -> Vectors.minus(x, seed)).toArray(double[][]::new);
    int[][] hull = new int[0][];
    for (double factor = 4; factor < 500 && hull.length == 0 && local.length > 3; factor *= 10) {
      hull = ConvexHull.of(local, factor * body.roundOff);
    }
    return hull;
  }

  private static boolean isSame(int[] face, int[] facet) {
    return face.length == facet.length && Loops.containsAll(facet, face);
  }

  private double[] normal(int[] loop) {
    return Loops.unitNormal(Loops.points(loop, points::get));
  }

  private Optional<Candidate> largest(List<Optional<Candidate>> candidates) {
    List<Candidate> sorted =
        candidates.stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(candidate -> -candidate.size))
            .toList();
    // One that is close to a vertex comes last, as the others may make it needless.
    return sorted.stream()
        .filter(candidate -> fits(candidate, 0.15))
        .findFirst()
        .or(() -> sorted.stream().filter(this::fits).findFirst());
  }

  private boolean fits(Candidate candidate) {
    return fits(candidate, candidate.clearance);
  }

  private boolean fits(Candidate candidate, double clearance) {
    double room = Math.max(clearance * candidate.size, 1e3 * body.roundOff);
    return points.stream().allMatch(x -> Vectors.distance(x, candidate.x) > room)
        && faces.stream()
            .allMatch(
                face ->
                    Vectors.dot(normal(face), Vectors.minus(points.get(face[0]), candidate.x))
                        > room / 2);
  }

  private List<Optional<Candidate>> edgeCandidates(List<int[]> facets) {
    Map<Long, int[]> owners = new HashMap<>();
    List<Optional<Candidate>> candidates = new ArrayList<>();
    for (int[] facet : facets) {
      for (int i = 0; i < facet.length; i++) {
        int u = facet[i];
        int v = Loops.at(facet, i + 1);
        int[] other = owners.put(Loops.edge(u, v), facet);
        if (other != null) {
          candidates.add(
              known.computeIfAbsent(
                  Loops.key(u, v),
                  k -> overEdge(u, v, Vectors.unit(Vectors.plus(normal(facet), normal(other))))));
        }
      }
    }
    return candidates;
  }

  /** Returns a point of the body that is below one of the hull's surface, or nothing. */
  static Optional<double[]> below(ConvexBody body, double[] x, double[] up, double depth) {
    return IntStream.range(0, 30)
        .mapToObj(i -> Vectors.plus(x, Vectors.times(-Math.scalb(depth, -i), up)))
        .filter(body::contains)
        .findFirst();
  }

  private Optional<Candidate> overEdge(int u, int v, double[] up) {
    double[] a = points.get(u);
    double[] b = points.get(v);
    double length = Vectors.distance(a, b);
    double[] middle = Loops.mean(a, b);
    double[] centre = below(body, middle, up, 0.3 * length).orElse(null);
    if (centre == null) {
      return Optional.empty();
    }
    double[] along = Vectors.unit(Vectors.minus(b, a));
    double[] across = Vectors.cross(along, up);
    if (onCreases.contains(u) && onCreases.contains(v)) {
      Arc section =
          new Arc(
              body,
              centre,
              along,
              Vectors.plus(up, Vectors.times(-1.7, across)),
              Vectors.plus(up, Vectors.times(1.9, across)));
      Optional<Kink> crease =
          section.kinks.stream()
              .filter(k -> Math.abs(Vectors.dot(along, k.tangent())) > 0.9)
              .filter(k -> Vectors.distance(k.x(), middle) < 0.6 * length)
              .min(Comparator.comparingDouble(k -> Vectors.distance(k.x(), middle)));
      if (crease.isPresent()) {
        creaseEdges.add(Loops.edge(u, v));
        return crease
            .map(Kink::x)
            .filter(x -> 2 * Arc.angle(Vectors.minus(x, a), Vectors.minus(b, x)) > Arc.TURN)
            .map(x -> new Candidate(x, 2 * length, 0.05, true));
      }
    }
    if (Vectors.distance(body.exit(centre, up).x(), middle) < 100 * body.roundOff) {
      return Optional.empty();
    }
    // The very ends may be on creases, where the normal is ambiguous.
    Arc arc =
        new Arc(
            body,
            centre,
            across,
            Vectors.minus(Loops.between(a, b, 0.99), centre),
            Vectors.minus(Loops.between(a, b, 0.01), centre));
    Optional<Kink> kink =
        arc.kinks.stream().min(Comparator.comparingDouble(k -> Vectors.distance(k.x(), middle)));
    if (kink.isPresent()) {
      return Optional.of(new Candidate(kink.get().x(), length, 0.005, true));
    }
    return arc.bend() > 1.15
        ? Optional.of(new Candidate(arc.pointAt(arc.bend() / 2), length, 0.12, false))
        : Optional.empty();
  }

  private Optional<Candidate> facetCandidate(int[] facet) {
    return known.computeIfAbsent(Loops.key(facet), key -> overFacet(facet));
  }

  private Optional<Candidate> overFacet(int[] facet) {
    double[][] corners = Loops.points(facet, points::get);
    double[] middle = Loops.mean(corners);
    double[] up = normal(facet);
    double size =
        IntStream.range(0, facet.length)
            .mapToDouble(i -> Vectors.distance(corners[i], corners[(i + 1) % facet.length]))
            .max()
            .orElseThrow();
    Hit hit = below(body, middle, up, 0.1 * size).map(x -> body.exit(x, up)).orElse(null);
    if (hit == null) {
      return Optional.empty();
    }
    double sag = Vectors.distance(hit.x(), middle);
    if (sag > 100 * body.roundOff
        && !Arrays.stream(corners).allMatch(x -> body.isOn(hit.level(), x))) {
      return SupportPoints.corner(body, up)
          .map(x -> new Candidate(x, size, 0.005, true))
          .filter(this::fits)
          .or(() -> Optional.of(new Candidate(hit.x(), size, 0.05, false)));
    }
    boolean coarse = sag > (facet.length == 3 ? SAG * size : 1e-7 * size + 100 * body.roundOff);
    return coarse ? Optional.of(new Candidate(hit.x(), size, 0.05, false)) : Optional.empty();
  }
}
