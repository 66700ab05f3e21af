package org.c1vem.experiments.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.Mesh;
import org.junit.jupiter.api.Test;

class CellSampleTest {
  @Test
  void theOneSliverInARowOfSquaresIsAlwaysSampled() {
    MeshData row = new MeshData("row");
    for (int i = 0; i <= 100; i++) {
      double x = i <= 37 ? i : i - 0.99;
      row.addVertex(x, 0);
      row.addVertex(x, 1);
      if (i > 0) {
        row.addPolygon(2 * i - 2, 2 * i, 2 * i + 1, 2 * i - 1);
      }
    }
    Mesh mesh = Mesh.of(row);
    for (int size : new int[] {1, 6, 16, 99, 100}) {
      assertThat(CellSample.of(mesh, size)).hasSize(size).doesNotHaveDuplicates().contains(37);
    }
  }
}
