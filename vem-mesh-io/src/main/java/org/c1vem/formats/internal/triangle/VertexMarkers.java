package org.c1vem.formats.internal.triangle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.TaggedElements;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * Labels the boundary sides of simplices by the markers of their vertices. A corner of the domain
 * has the marker of just one of its sides, so it counts only for a side that has no other vertex.
 */
final class VertexMarkers {
  /** The cosine of the least turn at a corner. A regular polygon of 19 sides has none. */
  private static final double CORNER = Math.cos(Math.toRadians(20));

  private VertexMarkers() {}

  static void labelSides(MeshData data, Map<Integer, Integer> markers) {
    List<int[]> sides = boundary(data);
    BitSet corners = corners(data, sides);
    int ambiguous = 0;
    for (int[] side : sides) {
      boolean onlyCorners = Arrays.stream(side).allMatch(corners::get);
      int[] found =
          Arrays.stream(side)
              .filter(v -> onlyCorners || !corners.get(v))
              .map(v -> markers.getOrDefault(v, 0))
              .distinct()
              .toArray();
      if (found.length == 1) {
        TaggedElements.number(found[0]).forEach(label -> data.addSide(label, side));
      } else {
        ambiguous++;
      }
    }
    if (ambiguous > 0 || data.sides().size() > 1) {
      data.addNote(
          "labelled the sides by the markers of their vertices"
              + (ambiguous > 0 ? ", except " + ambiguous + " whose vertices disagree" : "")
              + "; a .poly, .edge or .face file beside the mesh would state the sides' own");
    }
  }

  private static List<int[]> boundary(MeshData data) {
    return Loops.unpaired(
        data.polyhedra().isEmpty()
            ? data.polygons().stream().flatMap(triangle -> Loops.edges(triangle).stream())
            : data.polyhedra().stream().flatMap(Arrays::stream));
  }

  private static BitSet corners(MeshData data, List<int[]> sides) {
    Map<Integer, double[]> firstNormals = new HashMap<>();
    BitSet corners = new BitSet();
    for (int[] side : sides) {
      double[] normal = Loops.unitNormal(Loops.points(side, data.vertices()::get));
      for (int v : side) {
        if (Math.abs(Vectors.dot(normal, firstNormals.computeIfAbsent(v, u -> normal))) < CORNER) {
          corners.set(v);
        }
      }
    }
    return corners;
  }
}
