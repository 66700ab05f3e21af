package org.c1vem.formats.internal.matlab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formats.internal.common.Limits;
import org.c1vem.support.internal.files.TextFiles;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Sources;

/**
 * Finds the variables of a level 5 MAT-file and the fields of its structs, and checks the size and
 * nesting of those that are used. The library that parses them afterwards allocates and recurses as
 * far as a file tells it to.
 */
final class MatVariables {
  private static final int HEADER = 128;
  private static final int TAG = 8;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int OBJECT_CLASS = 3;
  private static final int DOUBLE_CLASS = 6;
  private static final int UINT64_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int COMPLEX_FLAG = 0x800;

  /** Enough of a variable for its flags, its dimensions and its name. */
  private static final int PREVIEW = 512;

  /** The heap that the parsed form takes for each byte of a variable. */
  private static final int EXPANSION = 8;

  private final Path file;
  private final byte[] bytes;
  private final ByteOrder order;
  private int offset;

  MatVariables(Path file) {
    this.file = file;
    bytes = TextFiles.readBytes(file, Limits.BYTES, InvalidInputException::new);
    String mark = bytes.length < HEADER ? "" : new String(bytes, HEADER - 2, 2, ISO_8859_1);
    order = mark.equals("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (!(mark.equals("MI") || mark.equals("IM")) || wrap(bytes).getShort(HEADER - 4) != 0x100) {
      throw error("not a level 5 MAT-file (-v7.3 and Octave text are not read); save it with -v7");
    }
  }

  /** A variable or a field, whose data are unpacked only when they are asked for. */
  final class Variable {
    final String name;

    /** The name behind those of the structs round it. */
    final String path;

    final double entries;
    private final int kind;
    private final int depth;
    private final int start = offset;
    private final Supplier<ByteBuffer> data;

    private Variable(
        @Nullable Variable parent, String field, ByteBuffer head, Supplier<ByteBuffer> data) {
      this.data = data;
      kind = need(element(head), 8).getInt() & 0xff;
      // An opaque object has no dimensions.
      entries = kind == OPAQUE_CLASS ? 1 : entries(element(head));
      name = parent == null ? ISO_8859_1.decode(element(head)).toString() : field;
      path = parent == null ? name : parent.path + "." + name;
      depth = parent == null ? 1 : parent.depth + 1;
    }

    boolean isObject() {
      return kind == OBJECT_CLASS || kind == OPAQUE_CLASS;
    }

    boolean isNumeric() {
      return kind >= DOUBLE_CLASS && kind <= UINT64_CLASS;
    }

    /** Returns the fields of a single struct, and nothing for any other variable. */
    List<Variable> fields() {
      if (kind != STRUCT_CLASS || entries != 1) {
        return List.of();
      }
      offset = start;
      checkDepth(path, depth);
      ByteBuffer struct = data.get();
      for (int passed = 0; passed < 3; passed++) {
        element(struct); // The flags, the dimensions and the name.
      }
      int width = need(element(struct), 4).getInt();
      String names = ISO_8859_1.decode(element(struct)).toString();
      List<Variable> fields = new ArrayList<>();
      for (int at = 0; width > 0 && width <= names.length() - at; at += width) {
        String field = names.substring(at, at + width).split("\0", 2)[0];
        ByteBuffer value = element(struct);
        if (value.hasRemaining()) {
          fields.add(
              new Variable(
                  this, field, value.slice().order(order), () -> value.slice().order(order)));
        }
      }
      return fields;
    }

    /** Parses a real matrix or a cell array of them. */
    Array value() {
      offset = start;
      ByteBuffer matrix = data.get();
      Limits.requireHeap(file + ": reading " + path, 1.0 * EXPANSION * matrix.remaining());
      check(matrix.slice().order(order), path, 1);
      byte[] excerpt = new byte[HEADER + TAG + matrix.remaining()];
      ByteBuffer alone = wrap(excerpt);
      alone.put(bytes, 0, HEADER).putInt(MATRIX).putInt(matrix.remaining()).put(matrix);
      // The header's pointer to the data of objects means nothing in this excerpt.
      alone.putLong(HEADER - 12, 0);
      try {
        return Mat5.newReader(Sources.wrap(excerpt))
            .setBufferAllocator(new OnHeap())
            .disableSubsystemProcessing()
            .readMat()
            .getArray(0);
      } catch (IOException | RuntimeException e) {
        throw new InvalidInputException(file + ": " + path + " is damaged: " + e.getMessage(), e);
      }
    }

    InvalidInputException fault(String cause) {
      offset = start;
      return error(cause);
    }
  }

  /** The library's default takes native memory, which would have to be released by hand. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  List<Variable> all() {
    List<Variable> variables = new ArrayList<>();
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
      variables.add(
          new Variable(null, "", preview.position(TAG), () -> unpack(type, size, length)));
    }
    return variables;
  }

  private ByteBuffer unpack(int type, int size, long length) {
    if (length > Limits.BYTES - HEADER) {
      throw error("the variable holds " + length + " bytes, and the limit is " + Limits.BYTES);
    }
    Limits.requireHeap(file + ": unpacking a variable", 2.0 * length);
    // Asking for one byte more makes the inflater reach its checksum.
    byte[] variable = content(type, size, (int) length + 1);
    if (variable.length != length) {
      throw error("the variable does not hold the " + length + " bytes that it announces");
    }
    return element(wrap(variable));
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

  private double entries(ByteBuffer dimensions) {
    double entries = 1;
    while (dimensions.hasRemaining()) {
      entries *= (double) Integer.toUnsignedLong(need(dimensions, 4).getInt());
    }
    return entries;
  }

  private void checkDepth(String name, int depth) {
    if (depth > Limits.DEPTH) {
      throw error("the nesting of " + name + " passes the limit of " + Limits.DEPTH);
    }
  }

  private void check(ByteBuffer matrix, String name, int depth) {
    checkDepth(name, depth);
    if (!matrix.hasRemaining()) {
      return;
    }
    int flags = need(element(matrix), 8).getInt();
    int kind = flags & 0xff;
    boolean numeric = kind >= DOUBLE_CLASS && kind <= UINT64_CLASS && (flags & COMPLEX_FLAG) == 0;
    if (!numeric && kind != CELL_CLASS) {
      throw error(name + " holds something other than real matrices and cell arrays");
    }
    double entries = entries(element(matrix));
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
