package org.c1vem.mesh.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.files.TextFiles;
import org.c1vem.api.internal.machine.Memory;

/**
 * Picks variables out of a level 5 MAT-file, and checks their sizes and nesting. The library that
 * parses them afterwards allocates and recurses as far as a file tells it to.
 */
final class MatVariables {
  private static final int HEADER = 128;
  private static final int TAG = 8;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int DOUBLE_CLASS = 6;
  private static final int UINT64_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;

  /** Enough of a variable for its flags, its dimensions and its name. */
  private static final int PREVIEW = 512;

  /** The heap that the parsed form takes for each byte of a variable. */
  private static final int EXPANSION = 8;

  final List<String> names = new ArrayList<>();
  private final Path file;
  private final byte[] bytes;
  private final ByteOrder order;
  private int offset;

  MatVariables(Path file) {
    this.file = file;
    bytes = TextFiles.readBytes(file, Limits.BYTES);
    String mark = bytes.length < HEADER ? "" : new String(bytes, HEADER - 2, 2, ISO_8859_1);
    order = mark.equals("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (!(mark.equals("MI") || mark.equals("IM")) || wrap(bytes).getShort(HEADER - 4) != 0x100) {
      throw error("not a level 5 MAT-file (-v7.3 and Octave text are not read); save it with -v7");
    }
  }

  /** Returns an uncompressed file of the variables whose names, in lower case, are wanted. */
  byte[] select(Set<String> wanted) {
    ByteArrayOutputStream selection = new ByteArrayOutputStream();
    selection.write(bytes, 0, HEADER);
    ByteBuffer in = wrap(bytes).position(HEADER);
    while (in.hasRemaining()) {
      offset = in.position();
      int type = need(in, TAG).getInt();
      int size = in.getInt();
      need(in, size).position(in.position() + size);
      if (type != MATRIX && type != COMPRESSED) {
        throw error("expected a variable, found data of type " + type);
      }
      ByteBuffer preview = wrap(content(type, size, PREVIEW));
      long length = TAG + Integer.toUnsignedLong(need(preview, TAG).getInt(4));
      String name = name(preview.position(TAG));
      names.add(name);
      if (wanted.contains(name.toLowerCase(Locale.ROOT))) {
        if (length + selection.size() > Limits.BYTES) {
          throw error(name + " holds " + length + " bytes, and the limit is " + Limits.BYTES);
        }
        Memory.require(
            file + ": reading " + name, EXPANSION * (1.0 * length + selection.size()), 0);
        // Asking for one byte more makes the inflater reach its checksum.
        byte[] variable = content(type, size, (int) length + 1);
        if (variable.length != length) {
          throw error(name + " does not hold the " + length + " bytes that it announces");
        }
        check(element(wrap(variable)), name, 1);
        selection.writeBytes(variable);
      }
    }
    return selection.toByteArray();
  }

  private byte[] content(int type, int size, int limit) {
    try (InputStream in =
        type == MATRIX
            ? new ByteArrayInputStream(bytes, offset, TAG + size)
            : new InflaterInputStream(new ByteArrayInputStream(bytes, offset + TAG, size))) {
      return in.readNBytes(limit);
    } catch (IOException e) {
      throw error("the compressed data are damaged: " + e.getMessage());
    }
  }

  private String name(ByteBuffer matrix) {
    element(matrix);
    element(matrix);
    return ISO_8859_1.decode(element(matrix)).toString();
  }

  private void check(ByteBuffer matrix, String name, int depth) {
    if (depth > Limits.DEPTH) {
      throw error("the nesting of " + name + " passes the limit of " + Limits.DEPTH);
    }
    if (!matrix.hasRemaining()) {
      return;
    }
    int flags = need(element(matrix), 8).getInt();
    int kind = flags & 0xff;
    boolean numeric = kind >= DOUBLE_CLASS && kind <= UINT64_CLASS && (flags & COMPLEX_FLAG) == 0;
    if (!numeric && kind != CELL_CLASS) {
      throw error(name + " holds something other than real matrices and cell arrays");
    }
    ByteBuffer dimensions = element(matrix);
    double entries = 1;
    while (dimensions.hasRemaining()) {
      entries *= (double) Integer.toUnsignedLong(need(dimensions, 4).getInt());
    }
    element(matrix);
    if (!(entries <= matrix.remaining())) {
      throw error("an array in " + name + " announces more entries than it holds");
    }
    for (int i = 0; i < (numeric ? 1 : entries); i++) {
      ByteBuffer part = element(matrix);
      if (!numeric) {
        check(part, name, depth + 1);
      }
    }
    if (matrix.hasRemaining()) {
      throw error("an array in " + name + " holds more entries than it announces");
    }
  }

  /** Passes a tagged element and returns its data. Up to four bytes can share the tag's word. */
  private ByteBuffer element(ByteBuffer in) {
    int start = in.position();
    int smallSize = need(in, TAG).getInt() >>> 16;
    if (smallSize > 4) {
      throw error("a data tag is damaged");
    }
    int size = smallSize > 0 ? smallSize : in.getInt();
    ByteBuffer data = need(in, size).slice(in.position(), size).order(order);
    long padded = (in.position() - start + size + 7L) / 8 * 8;
    in.position((int) Math.min(in.limit(), start + padded));
    return data;
  }

  private ByteBuffer need(ByteBuffer in, int size) {
    if (size < 0 || size > in.remaining()) {
      throw error("the variable that starts here is truncated or damaged");
    }
    return in;
  }

  private ByteBuffer wrap(byte[] data) {
    return ByteBuffer.wrap(data).order(order);
  }

  private InvalidInputException error(String cause) {
    return new InvalidInputException(file + ", byte " + offset + ": " + cause);
  }
}
