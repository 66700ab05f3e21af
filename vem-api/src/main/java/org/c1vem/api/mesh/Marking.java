package org.c1vem.api.mesh;

import java.util.BitSet;
import org.c1vem.api.Plugin;
import org.c1vem.api.geometry.Polytope;

/** A rule by which the adaptive loop chooses the cells to split. Nothing is injected into it. */
public interface Marking extends Plugin {
  /** Returns at least one cell. The same request must give the same cells, on every process. */
  BitSet mark(Request request);

  /** One step of the loop. Only the host implements this, and later releases may add methods. */
  interface Request {
    /** Returns each cell's η_K, or the root of its share in the error bars that are too wide. */
    double[] estimates();

    /** Returns the user's θ, above 0 and at most 1, at which all cells are to be marked. */
    double fraction();

    /** Returns a cell. */
    Polytope cell(int index);
  }
}
