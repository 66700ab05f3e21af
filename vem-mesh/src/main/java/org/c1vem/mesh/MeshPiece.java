package org.c1vem.mesh;

import java.util.Arrays;
import java.util.BitSet;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.geometry.Loops;

/** Some cells of a mesh, with their vertices renumbered; {@code vertices} has the old numbers. */
record MeshPiece(MeshData data, int[] vertices) {
  static MeshPiece of(Mesh mesh, int[] cells) {
    BitSet used = new BitSet();
    for (int cell : cells) {
      Arrays.stream(mesh.incident(mesh.dimension(), cell, 0)).forEach(used::set);
    }
    MeshData data = new MeshData(mesh.name());
    int[] vertices = used.stream().toArray();
    int[] renumbered = new int[mesh.vertexCount()];
    for (int vertex : vertices) {
      renumbered[vertex] = data.addVertex(mesh.vertex(vertex));
    }
    for (int cell : cells) {
      if (mesh.dimension() == 2) {
        data.addPolygon(Loops.map(mesh.incident(2, cell, 0), v -> renumbered[v]));
      } else {
        data.addPolyhedron(Loops.map(mesh.faces(cell), v -> renumbered[v]));
      }
    }
    return new MeshPiece(data, vertices);
  }
}
