package org.c1vem.mesh.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.geometry.FittedSurface;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** The true surfaces of a mesh's sides, from their higher-order nodes. */
public final class CurvedSides {
  /** Nodes that leave a side by less than this share of it, and a file's round-off, lie in it. */
  private static final double STRAIGHT = 1e-4;

  /**
   * Fits of a smooth surface miss each other by far less than they turn. So a kink below this share
   * of the angle between side and surface is none, and the uncertainty covers one that was meant.
   */
  private static final double SLACK = 0.5;

  /** Nodes with the round-off that {@link #STRAIGHT} allows may tilt a surface by this. */
  private static final double LEAST_SLACK = 1e-2;

  private record Patch(Facet side, SurfaceFit fit, FittedSurface surface) {}

  private final Topology topology;
  private final Map<Integer, FittedSurface> surfaces = new HashMap<>();

  private CurvedSides(Topology topology) {
    this.topology = topology;
  }

  /** Takes how far rounding may have moved the nodes, and adds a note if some are of no use. */
  public static CurvedSides of(
      MeshData data, Topology topology, double rounding, List<String> notes) {
    CurvedSides curved = new CurvedSides(topology);
    if (data.curvedSides().isEmpty()) {
      return curved;
    }
    BoundaryFacets facets = new BoundaryFacets(topology);
    double noise = Tolerances.FILE * topology.cells.size();
    int d = topology.cells.dimension;
    List<Facet> bulging = new ArrayList<>();
    List<FittedSurface> planes = new ArrayList<>();
    List<Patch> patches = new ArrayList<>();
    Map<Integer, List<Patch>> atVertex = new HashMap<>();
    for (MeshData.CurvedSide listed : data.curvedSides()) {
      Facet side = facets.listed(data, "with higher-order nodes", listed.vertices());
      double[][] nodes =
          Arrays.stream(listed.nodes())
              .map(x -> Arrays.copyOf(Arrays.copyOf(x, d), 3))
              .toArray(double[][]::new);
      double flat =
          Math.max(2 * rounding, Math.min(noise, STRAIGHT * Loops.diameter(side.points)))
              + side.roundOff();
      double sag = Arrays.stream(nodes).mapToDouble(x -> Math.abs(side.height(x))).max().orElse(0);
      if (!Double.isFinite(sag)) {
        throw new InvalidInputException(
            data.source()
                + ": a higher-order node is not finite, next to "
                + Messages.point(Arrays.copyOf(side.points[0], d)));
      }
      if (sag > flat && !areOver(side, nodes)) {
        bulging.add(side);
        planes.add(
            new FittedSurface(
                Levels.plane(Arrays.copyOf(side.points[0], d), Arrays.copyOf(side.normal, d)),
                sag,
                0));
      } else if (sag > flat) {
        SurfaceFit fit = new SurfaceFit(side, nodes);
        Patch patch =
            new Patch(
                side, fit, new FittedSurface(fit, 0, Math.max(LEAST_SLACK, SLACK * fit.tilt())));
        patches.add(patch);
        Arrays.stream(side.vertices)
            .forEach(v -> atVertex.computeIfAbsent(v, key -> new ArrayList<>()).add(patch));
      }
    }
    if (!bulging.isEmpty()) {
      notes.add(
          "dropped the higher-order nodes of "
              + bulging.size()
              + " sides that bend by over a half circle, as at "
              + Messages.point(Arrays.copyOf(Loops.mean(bulging.get(0).points), d))
              + "; the error bar includes the gap, so mesh the curve more finely there");
    }
    int[][] straightened = facets.covered(bulging);
    IntStream.range(0, straightened.length)
        .forEach(i -> curved.put(straightened[i], planes.get(i)));
    int[][] covered = facets.covered(patches.stream().map(Patch::side).toList());
    for (int i = 0; i < covered.length; i++) {
      Patch patch = patches.get(i);
      double uncertainty =
          Math.max(rounding, patch.fit.uncertainty(smoothNeighbours(patch, atVertex)));
      curved.put(covered[i], new FittedSurface(patch.fit, uncertainty, patch.surface.slack()));
    }
    return curved;
  }

  /** Beyond the ball about a side that holds its vertices, a surface may be no graph over it. */
  private static boolean areOver(Facet side, double[][] nodes) {
    double[] centre = Loops.mean(side.points);
    double radius =
        Arrays.stream(side.points)
            .mapToDouble(x -> Vectors.distance(x, centre))
            .max()
            .orElseThrow();
    return Arrays.stream(nodes).allMatch(x -> Vectors.distance(x, centre) <= radius);
  }

  private static List<SurfaceFit> smoothNeighbours(
      Patch patch, Map<Integer, List<Patch>> atVertex) {
    List<SurfaceFit> smooth = new ArrayList<>();
    for (int i = 0; i < patch.side.vertices.length; i++) {
      double[] x = patch.side.point(i);
      for (Patch other : atVertex.getOrDefault(patch.side.vertex(i), List.of())) {
        FittedSurface alike = other.surface.facing(x, Levels.normal(patch.fit, x));
        if (!Loops.containsAll(other.side.vertices, patch.side.vertices)
            && !smooth.contains(other.fit)
            && FittedSurface.joinSmoothly(patch.surface, alike, x)) {
          smooth.add(other.fit);
        }
      }
    }
    return smooth;
  }

  private void put(int[] sides, FittedSurface surface) {
    for (int side : sides) {
      surfaces.put(side, surface.facing(Loops.mean(points(side)), Loops.unitNormal(points(side))));
    }
  }

  /** Returns these surfaces on a refined mesh, given the loops there that each side has become. */
  public CurvedSides refined(Topology finer, IntFunction<List<Facet>> parts) {
    CurvedSides curved = new CurvedSides(finer);
    if (!surfaces.isEmpty()) {
      IntFunction<int[]> children = new BoundaryFacets(finer).children(sides(), parts);
      surfaces.forEach((side, surface) -> curved.put(children.apply(side), surface));
    }
    return curved;
  }

  /** Returns these surfaces on the same mesh in other coordinates. */
  public CurvedSides scaled(Topology moved, AxisScaling scaling) {
    CurvedSides curved = new CurvedSides(moved);
    surfaces.forEach(
        (side, surface) ->
            curved.surfaces.put(side, surface.scaled(scaling, Loops.unitNormal(points(side)))));
    return curved;
  }

  private double[][] points(int side) {
    return topology.cells.points(topology.incident(topology.cells.dimension - 1, side, 0));
  }

  public int[] sides() {
    return surfaces.keySet().stream().mapToInt(side -> side).sorted().toArray();
  }

  public Optional<SmoothFunction> surface(int side) {
    return Optional.ofNullable(surfaces.get(side));
  }
}
