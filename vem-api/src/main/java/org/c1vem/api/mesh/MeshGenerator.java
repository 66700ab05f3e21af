package org.c1vem.api.mesh;

import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;
import org.c1vem.api.problem.Domain;

/**
 * A family of meshes, chosen by a text such as {@code voronoi:100}: the plugin's name, then its
 * size. The host repairs and checks the result as it does a file's. Nothing is injected into a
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
   * Refuses a size that gives no mesh in any domain, before any long work. The text and its numbers
   * are as in a {@link Request}; there are no numbers if the text has no size.
   */
  default void checkSize(String text, double[] size) {
    if (size.length == 0) {
      throw new InvalidInputException("mesh '" + text + "': give a size, as in " + name() + ":16");
    }
  }

  /**
   * Returns the cells along an axis of a cubical grid that has no more vertices than the mesh will,
   * and no larger separators. By it a solve that is far too large is refused before the mesh is
   * made.
   */
  default double leastCellsPerAxis(Request request) {
    return 1;
  }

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
