package org.c1vem.formats.internal.vtk;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Limits;
import org.c1vem.support.internal.math.Vectors;

/** The header of a legacy VTK file, and its arrays as text or in big-endian binary. */
final class VtkInput {
  /** Cell c is made of the values from {@code starts[c]} up to {@code ends[c]}. */
  record Lists(double[] values, double[] starts, double[] ends) {
    int count() {
      return starts.length;
    }
  }

  final Cursor text;
  final boolean binary;

  VtkInput(Cursor text) {
    this.text = text;
    String header = text.line();
    for (int blank = 0; header.isEmpty() && blank < Limits.DEPTH; blank++) {
      header = text.line();
    }
    if (!header.matches("#\\s*vtk\\s+datafile.*")) {
      throw text.unexpected("'# vtk DataFile Version'");
    }
    text.line(); // The title, which may be empty.
    binary = text.accept("BINARY");
    if (binary) {
      text.useBinary(ByteOrder.BIG_ENDIAN);
    } else {
      text.expect("ASCII");
    }
  }

  /** Reads the name of a type, then an array of it. */
  double[] typedArray(long count, String what) {
    return array(type(), count, what);
  }

  double[] array(Scalar type, long count, String what) {
    int length = text.checkCount(count, "the length of an array", 8);
    if (binary) {
      text.line();
      return type.read(text.take(count * type.bytes, what), length);
    }
    return Vectors.of(length, i -> text.real(what));
  }

  /** Reads cells as offsets and connectivity (version 5), or each behind its length (before). */
  Lists lists() {
    int count = text.count("the number of cells");
    long size = text.whole("the size of the cell list");
    if (text.accept("OFFSETS")) {
      double[] offsets = typedArray(count, "an offset");
      skipExtras();
      text.expect("CONNECTIVITY");
      int cells = Math.max(0, count - 1);
      if (count > 0 && (offsets[0] != 0 || offsets[cells] != (double) size)) {
        throw text.error("the offsets do not run from 0 to " + size);
      }
      return new Lists(
          typedArray(size, "a point index"),
          Arrays.copyOf(offsets, cells),
          Arrays.copyOfRange(offsets, count - cells, count));
    }
    Lists lists =
        new Lists(array(Scalar.INT32, size, "a point index"), new double[count], new double[count]);
    int at = 0;
    for (int c = 0; c < count; c++) {
      double length = at < size ? lists.values[at++] : -1;
      if (length < 0 || length > size - at || length != (int) length) {
        throw text.error("cell " + c + " does not fit in the cell list of size " + size);
      }
      lists.starts[c] = at;
      at += (int) length;
      lists.ends[c] = at;
    }
    if (at != size) {
      throw text.error("the cells fill " + at + " entries of a cell list of size " + size);
    }
    return lists;
  }

  /** Looks ahead for an array of the cell data, stored as scalars or in a field. */
  Optional<double[]> cellArray(String name, int cells) {
    return text.peek(() -> seekCellArray(name, cells));
  }

  private Optional<double[]> seekCellArray(String name, int cells) {
    if (!text.seek("CELL_DATA") || !text.seek(name + " ", "POINT_DATA")) {
      return Optional.empty();
    }
    if (text.atNumber()) {
      text.integer("the number of components of " + name, 1, 1);
      text.integer("the length of " + name, cells, cells);
      return Optional.of(typedArray(cells, "a value of " + name));
    }
    Scalar type = type();
    if (!text.atLineEnd()) {
      text.integer("the number of components of " + name, 1, 1);
    }
    if (text.accept("LOOKUP_TABLE")) {
      text.word("the name of a table");
    }
    return Optional.of(array(type, cells, "a value of " + name));
  }

  /** Passes field data and metadata, which may stand between the parts of the geometry. */
  void skipExtras() {
    skipMetadata(1);
    while (text.accept("FIELD")) {
      text.word("the name of the field");
      for (int left = text.count("the number of arrays"); left > 0; left--) {
        if (!text.word("the name of an array").equals("null_array")) {
          int components = text.count("the number of components");
          skipArray((long) components * text.integer("the number of tuples", 0, Limits.COUNT));
          skipMetadata(components);
        }
      }
    }
  }

  /** A blank line ends the metadata of an array, unless it is the name of a component. */
  void skipMetadata(int components) {
    if (text.accept("METADATA")) {
      text.line();
      for (String line = text.line(); !line.isEmpty(); line = text.line()) {
        for (int c = 0; c < components && line.equals("component_names"); c++) {
          text.line();
        }
      }
    }
  }

  private void skipArray(long length) {
    if (binary && text.accept("bit")) {
      text.line();
      text.take((length + 7) / 8, "an array of bits");
      return;
    }
    int count = text.checkCount(length, "the length of an array", 0);
    if (text.accept("string") || text.accept("utf8_string")) {
      text.line();
      for (int i = 0; i < count; i++) {
        skipString();
      }
    } else if (binary) {
      array(type(), count, "field data");
    } else {
      for (int i = 0; i <= count; i++) {
        text.word("field data");
      }
    }
  }

  /** In binary, the top two bits of a string's length say whether it takes 8, 4, 2 or 1 bytes. */
  private void skipString() {
    if (!binary) {
      text.line();
      return;
    }
    int first = text.take(1, "a string").get() & 0xff;
    long length = first & 0x3f;
    for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
      length = (length << 8) | (text.take(1, "a string").get() & 0xff);
    }
    text.take(length, "a string");
  }

  private Scalar type() {
    return Scalar.named(text.word("a numeric type"))
        .orElseThrow(() -> text.unexpected("a numeric type"));
  }
}
