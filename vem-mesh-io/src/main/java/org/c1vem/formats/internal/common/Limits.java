package org.c1vem.formats.internal.common;

import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.TextFiles;
import org.c1vem.support.internal.machine.Memory;

/** What a mesh file may ask for. The manual states the same figures. */
public final class Limits {
  /** The size of a file, and of an array or variable once it is decompressed. */
  public static final int BYTES = TextFiles.MAX_BYTES;

  /** Any count of vertices, cells, faces or array entries. Four times it still fits an int. */
  public static final int COUNT = 500_000_000;

  /** The nesting of XML elements and of MATLAB cell arrays. A VTU array lies at depth 5. */
  public static final int DEPTH = 32;

  /** The best ratio of deflate: a match of 258 bytes costs at least 2 bits. */
  public static final int DEFLATE_RATIO = 1032;

  /** The heap taken by a vertex, a polygon or a face: a short array and a reference to it. */
  public static final int ROW_BYTES = 48;

  private Limits() {}

  public static void requireHeap(String job, double bytes) {
    Memory.require(job, bytes, 0, InvalidInputException::new);
  }
}
