package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshQuality;

/** The generators keep their promises, as judged by the mesh's own checks and measures. */
@PropertyDefaults(tries = 30, edgeCases = EdgeCasesMode.NONE)
class CellsTest {
  @Provide
  Arbitrary<Polytope> convex() {
    return Kits.cells(List.of(2, 3), Cells::convex);
  }

  @Provide
  Arbitrary<Polytope> nonConvex() {
    return Kits.cells(List.of(2, 3), Cells::nonConvex);
  }

  @Provide
  Arbitrary<Polytope> notStarShaped() {
    return Kits.cells(List.of(2, 3), Cells::notStarShaped);
  }

  @Property(seed = "1")
  void convexCellsAreConvex(@ForAll("convex") Polytope cell) {
    assertThat(quality(cell).nonConvexCells()).isZero();
  }

  @Property(seed = "2")
  void nonConvexCellsAreStarShaped(@ForAll("nonConvex") Polytope cell) {
    assertThat(quality(cell).nonConvexCells()).isOne();
    assertThat(quality(cell).rho()).isPositive();
  }

  @Property(seed = "3")
  void horseshoesHaveNoKernel(@ForAll("notStarShaped") Polytope cell) {
    assertThat(quality(cell).rho()).isZero();
  }

  private static MeshQuality quality(Polytope cell) {
    MeshData data = new MeshData("one cell");
    IntStream.range(0, cell.count(0)).forEach(v -> data.addVertex(cell.vertex(v)));
    if (cell.dimension() == 2) {
      data.addPolygon(IntStream.range(0, cell.count(0)).toArray());
    } else {
      data.addPolyhedron(
          IntStream.range(0, cell.count(2))
              .mapToObj(f -> cell.facetEntities(f, 0))
              .toArray(int[][]::new));
    }
    MeshQuality quality = MeshQuality.of(Mesh.of(data));
    assertThat(quality.maxWarp()).isLessThan(1e-10);
    return quality;
  }
}
