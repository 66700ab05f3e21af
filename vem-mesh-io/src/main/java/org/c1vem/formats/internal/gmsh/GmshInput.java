package org.c1vem.formats.internal.gmsh;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Limits;

/** The header of a Gmsh file, and its numbers as text or in binary. */
final class GmshInput {
  final Cursor text;
  final boolean legacy;
  final boolean binary;
  private final int sizeBytes;

  GmshInput(Cursor text) {
    this.text = text;
    double version = text.real("the format version");
    legacy = version >= 2 && version < 3;
    if (!legacy && version != 4.1) {
      throw text.error(
          "Gmsh format "
              + version
              + " is not supported; convert it with: gmsh FILE -save -format msh41 -o NEW.msh");
    }
    binary = text.integer("the file type", 0, 1) == 1;
    int dataSize = text.integer("the data size", 1, 16);
    if (binary && dataSize != 8 && (legacy || dataSize != 4)) {
      throw text.error("binary data of size " + dataSize + " are not supported");
    }
    sizeBytes = legacy ? 4 : dataSize;
    if (binary) {
      text.line();
      text.useBinary(ByteOrder.LITTLE_ENDIAN);
      int one = integer("the byte-order mark");
      if (one == Integer.reverseBytes(1)) {
        text.useBinary(ByteOrder.BIG_ENDIAN);
      } else if (one != 1) {
        throw text.error("the byte-order mark is damaged");
      }
    }
  }

  /** Passes the line end that comes before binary data. */
  void startData() {
    if (binary) {
      text.line();
    }
  }

  int integer(String what) {
    return binary
        ? text.take(4, what).getInt()
        : text.integer(what, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Reads a count or a tag. */
  long size(String what) {
    if (!binary) {
      return text.whole(what);
    }
    return sizeBytes == 8 ? text.take(8, what).getLong() : Integer.toUnsignedLong(integer(what));
  }

  int count(String what) {
    return text.checkCount(size(what), what, Limits.ROW_BYTES);
  }

  double[] point(int dimension) {
    double[] point = new double[dimension];
    String what = "a coordinate";
    Arrays.setAll(point, i -> binary ? text.take(8, what).getDouble() : text.real(what));
    return point;
  }

  /** Passes numbers that need not be finite, such as the box of an empty entity. */
  void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      if (binary) {
        text.take(8, "a coordinate");
      } else {
        text.word("a coordinate");
      }
    }
  }
}
