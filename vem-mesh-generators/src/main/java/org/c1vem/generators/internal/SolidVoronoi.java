package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.ConvexBody;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/** Voronoi meshes of convex domains in space that have levels. */
final class SolidVoronoi implements VoronoiDiagram.Confinement {
  private static final int LLOYD_STEPS = 12;
  private static final int ROUNDS = 16;
  private static final int ATTEMPTS = 8;

  /** With no more cells, other seeds are tried when the first give a poor facet. */
  private static final int FEW = 1000;

  private final ConvexBody body;
  private final ConvexDomain enclosure;
  private final List<double[]> corners;
  private final int threads;

  private SolidVoronoi(ConvexBody body, int threads) {
    this.body = body;
    this.threads = threads;
    enclosure = SupportPoints.enclosure(body);
    corners = SupportPoints.corners(body);
  }

  static MutableMesh mesh(Domain domain, ConvexDomain hull, int cells, Random random, int threads) {
    int[][] loops = hull.walls();
    List<SmoothFunction> walls =
        IntStream.range(0, loops.length)
            .mapToObj(w -> Levels.plane(hull.outline.vertex(loops[w][0]), hull.normals[w]))
            .toList();
    ConvexBody body = new ConvexBody(domain, walls, hull.lower, hull.upper);
    SolidVoronoi voronoi = new SolidVoronoi(body, threads);
    LevelSides sides = new LevelSides(domain);
    Optional<MutableMesh> mesh = Optional.empty();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<MutableMesh> last = mesh;
      mesh = voronoi.close(voronoi.faces(cells, random)).or(() -> last);
      if (mesh.isPresent() && (cells > FEW || !hasSteepFacet(mesh.get(), sides))) {
        break;
      }
    }
    MutableMesh fitted =
        mesh.orElseThrow(
            () ->
                new ComputationException(
                    "no Voronoi cells could be fitted to the domain's boundary; try another number of cells"));
    for (double[] x : fitted.vertices) {
      Arrays.setAll(x, i -> x[i] < hull.lower[i] + body.roundOff ? hull.lower[i] : x[i]);
      Arrays.setAll(x, i -> x[i] > hull.upper[i] - body.roundOff ? hull.upper[i] : x[i]);
    }
    return fitted;
  }

  /** Returns whether a facet is so tilted that it would not be taken for a part of its level. */
  private static boolean hasSteepFacet(MutableMesh mesh, LevelSides sides) {
    return Loops.unpaired(mesh.cells.stream().flatMap(Arrays::stream)).stream()
        .map(mesh::points)
        .anyMatch(
            corners -> {
              double[] normal = Loops.unitNormal(corners);
              return sides.levelOf(corners, normal) < 0
                  && !sides.isOnHullOrOutline(Vectors.mean(corners), normal);
            });
  }

  private ClippedFaces faces(int cells, Random random) {
    double[] seeds = new double[3 * cells];
    for (int found = 0; found < cells; ) {
      double[] batch = enclosure.sample(256, random);
      for (int i = 0; i < batch.length && found < cells; i += 3) {
        if (contains(batch[i], batch[i + 1], batch[i + 2])) {
          System.arraycopy(batch, i, seeds, 3 * found++, 3);
        }
      }
    }
    VoronoiDiagram diagram = new VoronoiDiagram(enclosure, SeedTree.sorted(seeds), threads);
    diagram.relax(LLOYD_STEPS, 0, this);
    ClippedFaces faces = cut(diagram);
    ClippedFaces best = faces;
    double bestRatio = 0;
    for (int round = 0; round < ROUNDS; round++) {
      VertexSpacing spacing =
          new VertexSpacing(faces, byCell(corners, x -> x, faces.seeds), 0.2 * enclosure.width());
      if (spacing.worst() > bestRatio) {
        bestRatio = spacing.worst();
        best = faces;
      }
      if (bestRatio > 0.7) {
        break;
      }
      double[][] moves = spacing.moves();
      for (int s = 0; s < cells; s++) {
        double[] moved = Vectors.plus(faces.seeds[s], moves[s]);
        if (body.contains(moved)) {
          System.arraycopy(enclosure.toLocal(moved), 0, diagram.seeds, 3 * s, 3);
        }
      }
      faces = cut(diagram);
    }
    return best;
  }

  private ClippedFaces cut(VoronoiDiagram diagram) {
    double[][] seeds = new double[diagram.count][];
    Arrays.setAll(
        seeds,
        s -> Vectors.plus(enclosure.middle, Arrays.copyOfRange(diagram.seeds, 3 * s, 3 * s + 3)));
    return new ClippedFaces(body, enclosure.toGlobal(VoronoiWelder.weld(diagram)), seeds);
  }

  private static <T> List<List<T>> byCell(
      List<T> things, Function<T, double[]> place, double[][] seeds) {
    List<List<T>> lists = Arrays.stream(seeds).<List<T>>map(seed -> new ArrayList<>()).toList();
    for (T thing : things) {
      double[] x = place.apply(thing);
      int nearest = 0;
      for (int s = 1; s < seeds.length; s++) {
        nearest = Vectors.distance(seeds[s], x) < Vectors.distance(seeds[nearest], x) ? s : nearest;
      }
      lists.get(nearest).add(thing);
    }
    return lists;
  }

  /** Gives each cell at the boundary its surface patch. */
  private Optional<MutableMesh> close(ClippedFaces faces) {
    MutableMesh mesh = faces.mesh;
    List<List<double[]>> cornersIn = byCell(corners, x -> x, faces.seeds);
    List<List<ConvexBody.Hit>> centresIn =
        byCell(body.patchCentres, ConvexBody.Hit::x, faces.seeds);
    for (int c = 0; c < faces.seeds.length; c++) {
      int[][] cell = mesh.cells.get(c);
      int[] used = Loops.vertices(cell);
      int[] normals =
          Loops.map(
              used,
              v -> faces.junctions.containsKey(v) ? faces.junctions.get(v).normals().size() : 1);
      if (used.length > 0 && Arrays.stream(normals).allMatch(count -> count == 0)) {
        continue;
      }
      SurfacePatch patch =
          new SurfacePatch(
              body,
              faces.seeds[c],
              List.of(mesh.points(used)),
              List.of(Loops.map(cell, v -> Loops.indexOf(used, v))),
              IntStream.range(0, used.length)
                  .filter(i -> normals[i] > 1)
                  .boxed()
                  .collect(Collectors.toSet()));
      Optional<List<int[]>> facets = patch.close(cornersIn.get(c), centresIn.get(c));
      if (facets.isEmpty()) {
        return Optional.empty();
      }
      int[] numbers =
          IntStream.range(0, patch.points.size())
              .map(i -> i < used.length ? used[i] : mesh.addVertex(patch.points.get(i).clone()))
              .toArray();
      Stream<int[]> added = facets.get().stream().map(facet -> Loops.map(facet, i -> numbers[i]));
      mesh.cells.set(c, Stream.concat(Arrays.stream(cell), added).toArray(int[][]::new));
    }
    mesh.dropUnusedVertices();
    return Optional.of(mesh);
  }

  @Override
  public void centroid(ConvexCell cell, double[] seed, double[] shift) {
    double[] origin = Vectors.plus(seed, enclosure.middle);
    for (int cuts = 0; cuts < 12; cuts++) {
      double[] furthest = new double[3];
      for (int v = 0; v < cell.count; v++) {
        double[] x = SupportPoints.vertex(cell, v);
        // A vertex that is only just outside hardly moves the barycentre.
        if (Vectors.dot(x, x) > Vectors.dot(furthest, furthest)
            && !body.contains(Vectors.plus(origin, Vectors.times(0.93, x)))) {
          furthest = x;
        }
      }
      if (Vectors.norm(furthest) == 0) {
        break;
      }
      SupportPoints.cutOff(cell, body, origin, furthest);
    }
    cell.centroid(shift);
    if (!body.contains(Vectors.plus(origin, shift))) {
      Arrays.fill(shift, 0);
    }
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return body.contains(Vectors.plus(enclosure.middle, new double[] {x, y, z}));
  }
}
