package org.example.variants;

import java.util.List;
import net.jqwik.api.Arbitrary;
import org.c1vem.api.element.Element;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.tck.Cells;
import org.c1vem.tck.ElementTck;

class ArgyrisTest extends ElementTck {
  @Override
  protected Element element() {
    return new Argyris();
  }

  @Override
  protected Arbitrary<Polytope> cells(int dimension) {
    return Cells.simplices(dimension);
  }

  @Override
  protected List<Mesh> meshes(int dimension) {
    return List.of(uniformMesh(dimension, 3));
  }

  @Override
  protected Mesh uniformMesh(int dimension, int n) {
    return Meshes.generate("triangles:" + n, Domain.cube(dimension), 1);
  }
}
