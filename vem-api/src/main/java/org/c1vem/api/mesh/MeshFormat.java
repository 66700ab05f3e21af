package org.c1vem.api.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.Plugin;

/**
 * A mesh file format. The host picks a format by the file's extension, then repairs and checks what
 * it has read, so a format only translates. Of several formats that take a file, the one with the
 * highest {@link #priority()} is used; a tie is refused.
 */
public interface MeshFormat extends Plugin {
  /** Returns the file name extensions, in lower case and without the leading dot. */
  List<String> extensions();

  /**
   * Tells from its content whether a file is in this format. It is asked only where several formats
   * share the file's extension, unless this one {@link #alwaysInspects}.
   */
  default boolean recognizes(Path file) throws IOException {
    return true;
  }

  /**
   * Returns whether {@link #recognizes} is also to be asked where no other format has the file's
   * extension, and about any folder that is named as a mesh.
   */
  default boolean alwaysInspects() {
    return false;
  }

  /**
   * Reads the vertices and the cells of highest dimension.
   *
   * @throws InvalidInputException naming the file, the place and the cause, if the file is damaged
   *     or holds a cell that this format cannot translate
   */
  MeshData read(Path file) throws IOException;

  /** Returns whether {@link #write} takes meshes of this space dimension. */
  default boolean writes(int dimension) {
    return false;
  }

  /**
   * Writes a valid mesh, whose polygons turn counter-clockwise and whose faces point outwards. A
   * failure should leave an existing file as it was.
   */
  default void write(MeshData mesh, Path file) throws IOException {
    throw new InvalidInputException(file + ": the format " + name() + " cannot be written");
  }
}
