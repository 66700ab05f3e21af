package org.c1vem.generators.internal.refinement;

import org.c1vem.generators.internal.geometry.LevelSides;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.support.internal.geometry.Loops;

/**
 * A side on the boundary of a mesh.
 *
 * @param vertices in the order in which its cell goes round it
 * @param source the number of the side, in the mesh before refinement, that it is or lies in
 * @param level the place of the surface that it approximates, among the domain's levels and then
 *     the mesh's own surfaces, or −1
 */
public record BoundarySide(int[] vertices, int source, int level) {
  /** Finds which level a side approximates. */
  public static BoundarySide of(MutableMesh mesh, int[] vertices, int source, LevelSides levels) {
    double[][] points = mesh.points(vertices);
    return new BoundarySide(vertices, source, levels.levelOf(points, Loops.unitNormal(points)));
  }

  boolean isCurved() {
    return level >= 0;
  }

  BoundarySide part(int[] loop) {
    return new BoundarySide(loop, source, level);
  }
}
