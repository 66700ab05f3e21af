package org.c1vem.formats.internal.polytopal;

import java.nio.file.Path;
import java.util.Arrays;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.support.internal.geometry.Loops;

/** OpenVolumeMesh's text format, in which faces list half-edges and cells list half-faces. */
public final class OvmFormat extends NamedFormat {
  public OvmFormat() {
    super(0, "ovm", "OpenVolumeMesh polyhedra", "ovm");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    if (in.accept("OVM")) {
      in.expect("ASCII");
    }
    MeshData data = new MeshData(file.toString());
    in.expect("Vertices");
    int vertices = in.count("the number of vertices");
    for (int v = 0; v < vertices; v++) {
      data.addVertex(in.point(3));
    }
    in.expect("Edges");
    // Half-edge h runs from origins[h] to origins[h ^ 1].
    int[] origins = in.indices(2 * in.count("the number of edges"), "a vertex index", 0, vertices);
    in.expect("Faces");
    int[][] faces = new int[in.count("the number of faces")][];
    Arrays.setAll(faces, f -> face(in, origins));
    in.expect("Polyhedra");
    int cells = in.count("the number of polyhedra");
    for (int c = 0; c < cells; c++) {
      int[][] cell = new int[in.sides("the number of half-faces")][];
      for (int f = 0; f < cell.length; f++) {
        int half = in.index("a half-face index", 0, 2 * faces.length);
        cell[f] = half % 2 == 0 ? faces[half / 2] : Loops.reversed(faces[half / 2]);
      }
      data.addPolyhedron(cell);
    }
    if (in.atNumber()) {
      throw in.surplus();
    }
    return data;
  }

  private static int[] face(Cursor in, int[] origins) {
    int[] halves =
        in.indices(in.sides("the number of half-edges"), "a half-edge index", 0, origins.length);
    int[] corners = new int[halves.length];
    for (int k = 0; k < halves.length; k++) {
      int next = halves[(k + 1) % halves.length];
      if (origins[halves[k] ^ 1] != origins[next]) {
        throw in.error("half-edge " + next + " does not start where " + halves[k] + " ends");
      }
      corners[k] = origins[halves[k]];
    }
    return corners;
  }
}
