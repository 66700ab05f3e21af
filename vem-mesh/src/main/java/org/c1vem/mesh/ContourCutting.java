package org.c1vem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.generators.internal.cutting.Contours;
import org.c1vem.generators.internal.cutting.PlaneCutter;
import org.c1vem.generators.internal.cutting.PolygonCutter;
import org.c1vem.generators.internal.geometry.Levels;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.refinement.BoundarySide;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.Loops;

/** The steps of {@link Refinement#cutAlongContours}. */
record ContourCutting(Domain domain, double curvedAngle, Contours contours, int mostCells) {
  private static final String SUFFIX = " (cut)";

  /** A corner of a contour is never followed. So many halvings leave under 1% of a cell at it. */
  private static final int MOST_REFINEMENTS = 5;

  Mesh cut(Mesh given) {
    return given.dimension() == 2 ? cutPolygons(given) : cutPolyhedra(given);
  }

  private Mesh cutPolygons(Mesh given) {
    Mesh mesh = given;
    double layerWidth = Double.NaN;
    for (int round = 0; ; round++) {
      MutableMesh editable = Refinement.editable(mesh);
      PolygonCutter cutter = new PolygonCutter(editable, contours, layerWidth);
      BitSet coarse = cutter.tooCoarse();
      // Each split adds three cells, and about as many again by balance and by the cuts.
      if (coarse.isEmpty()
          || round == MOST_REFINEMENTS
          || mesh.cellCount() + 8 * coarse.cardinality() > mostCells) {
        Mesh uncut = mesh;
        boolean changed =
            cutter.cut(boundary(mesh, editable)) && editable.cells.size() <= 2 * mostCells;
        return changed
            ? build(
                given,
                mesh,
                editable,
                side -> {
                  int[] ends = uncut.incident(1, side, 0);
                  int[] path = cutter.path(ends[0], ends[1]);
                  return Loops.edges(path).subList(0, path.length - 1);
                })
            : mesh;
      }
      layerWidth = cutter.layerWidth();
      mesh = Refinement.refine(mesh, coarse, domain, curvedAngle);
    }
  }

  private Mesh cutPolyhedra(Mesh mesh) {
    MutableMesh editable = Refinement.editable(mesh);
    boolean flat =
        domain.levels().isEmpty()
            && mesh.curvedSides().length == 0
            && boundary(mesh, editable).values().stream().allMatch(Optional::isPresent);
    return flat && PlaneCutter.cut(editable, contours, mostCells)
        ? build(mesh, mesh, editable, side -> List.of(mesh.incident(2, side, 0)))
        : mesh;
  }

  /** New vertices go on a level. A curve that is guessed from its vertices gets none. */
  private Map<Long, Optional<UnaryOperator<double[]>>> boundary(Mesh mesh, MutableMesh editable) {
    List<SmoothFunction> surfaces = new ArrayList<>(domain.levels());
    List<BoundarySide> sides = Refinement.boundary(mesh, editable, domain, surfaces);
    BoundaryShape shape =
        BoundaryShape.of(
            sides.stream().map(BoundarySide::vertices).toList(),
            mesh::vertex,
            mesh.rounding(),
            curvedAngle,
            false);
    Map<Long, Optional<UnaryOperator<double[]>>> edges = new HashMap<>();
    for (BoundarySide side : sides) {
      int[] ends = side.vertices();
      double size = editable.distance(ends[0], ends[1]);
      boolean guessed =
          side.level() < 0
              && Arrays.stream(ends).anyMatch(v -> shape.kind(v) == BoundaryShape.Kind.CURVED);
      UnaryOperator<double[]> onLevel =
          x ->
              side.level() < 0
                  ? x
                  : Levels.foot(List.of(surfaces.get(side.level())), x, size).orElse(x);
      edges.put(Loops.edge(ends[0], ends[1]), guessed ? Optional.empty() : Optional.of(onLevel));
    }
    return edges;
  }

  private static Mesh build(
      Mesh given, Mesh uncut, MutableMesh cut, IntFunction<List<int[]>> parts) {
    MeshData data =
        cut.toData(given.name().contains(SUFFIX) ? given.name() : given.name() + SUFFIX);
    return uncut.refinedTo(data, parts);
  }
}
