package org.c1vem.api.mesh;

import org.c1vem.api.Plugin;
import org.c1vem.api.problem.Domain;

/**
 * A family of meshes, chosen by a text such as {@code voronoi:100}: the plugin's name, then its
 * size. The host mends and checks the result as it does a file's. Nothing is injected into a
 * generator.
 */
public interface MeshGenerator extends Plugin {
  /**
   * Returns a mesh that fills the domain. The same request must give the same mesh.
   *
   * @throws org.c1vem.api.InvalidInputException for a size or a domain that this family lacks
   */
  MeshData generate(Request request);

  /**
   * One mesh that is asked for. Only the host implements this, and later releases may add methods.
   */
  interface Request {
    /** Returns the whole text, which names the mesh in messages. */
    String name();

    /** Returns the number after the colon, or the several of a size such as {@code 16x4}. */
    double[] size();

    /** Returns the domain. */
    Domain domain();

    /** Returns the seed of any random choices. */
    long seed();
  }
}
