package org.c1vem.report.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * The polygons that show a mesh, and the direction from which they are seen. In 3D the corner
 * nearest to the eye is cut away cell by cell: down to the smallest cell if the mesh is graded, and
 * otherwise past the centre, on whose planes symmetric solutions vanish.
 */
final class Scene {
  /** A cell in 2D, or a face of one in 3D. */
  record Polygon(int cell, int[] vertices) {}

  /** The ratio of cell sizes from which a mesh counts as graded; it only moves the cut. */
  private static final double GRADED = 6;

  final Mesh mesh;
  final List<Polygon> polygons = new ArrayList<>();

  /** Unit vectors: to the right, downwards, and towards the eye. */
  final double[][] frame;

  private final double[] eye = {0.72, -1, 0.68};

  Scene(Mesh mesh) {
    this.mesh = mesh;
    if (mesh.dimension() == 2) {
      frame = new double[][] {{1, 0}, {0, -1}, {0, 0}};
      for (int c = 0; c < mesh.cellCount(); c++) {
        polygons.add(new Polygon(c, mesh.incident(2, c, 0)));
      }
      return;
    }
    BitSet removed = cutAway();
    for (int face = 0; face < mesh.count(2); face++) {
      int[] cells = mesh.incident(2, face, 3);
      boolean first = !removed.get(cells[0]);
      if (first != (cells.length > 1 && !removed.get(cells[1]))) {
        polygons.add(new Polygon(cells[first ? 0 : 1], mesh.incident(2, face, 0)));
      }
    }
    double[] towards = Vectors.unit(eye);
    double[] right = Vectors.unit(Vectors.cross(Vectors.axis(3, 2), towards));
    frame = new double[][] {right, Vectors.cross(right, towards), towards};
  }

  private BitSet cutAway() {
    double[][] centres = new double[mesh.cellCount()][];
    double[] sizes = new double[mesh.cellCount()];
    int smallest = 0;
    for (int c = 0; c < sizes.length; c++) {
      double[][] box = Loops.box(Loops.points(mesh.incident(3, c, 0), mesh::vertex));
      centres[c] = Vectors.times(0.5, Vectors.plus(box[0], box[1]));
      sizes[c] = Vectors.distance(box[0], box[1]);
      smallest = sizes[c] < 0.99 * sizes[smallest] ? c : smallest;
    }
    boolean graded = GRADED * sizes[smallest] < Arrays.stream(sizes).max().orElseThrow();
    double[][] box = Loops.box(centres);
    double[] corner = new double[3];
    for (int i = 0; i < 3; i++) {
      double middle = (box[0][i] + box[1][i]) / 2;
      if (graded) {
        eye[i] = Math.copySign(eye[i], centres[smallest][i] - middle);
        corner[i] = centres[smallest][i] - Math.copySign(sizes[smallest] / 4, eye[i]);
      } else {
        corner[i] = middle - Math.copySign(0.23 * (box[1][i] - box[0][i]), eye[i]);
      }
    }
    BitSet removed = new BitSet();
    for (int c = 0; c < sizes.length; c++) {
      double[] offset = Vectors.minus(centres[c], corner);
      removed.set(c, offset[0] * eye[0] >= 0 && offset[1] * eye[1] >= 0 && offset[2] * eye[2] >= 0);
    }
    return removed.cardinality() == sizes.length ? new BitSet() : removed;
  }
}
