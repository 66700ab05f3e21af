package org.example.bfs;

import java.util.List;
import net.jqwik.api.Arbitrary;
import org.c1vem.api.element.Element;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.Mesh;
import org.c1vem.tck.Cells;
import org.c1vem.tck.ElementTck;

class BognerFoxSchmitTest extends ElementTck {
  @Override
  protected Element element() {
    return new BognerFoxSchmit();
  }

  @Override
  protected Arbitrary<Polytope> cells(int dimension) {
    return Cells.boxes(dimension);
  }

  @Override
  protected List<Mesh> meshes(int dimension) {
    return List.of(uniformMesh(dimension, 4), uniformMesh(dimension, 5));
  }
}
