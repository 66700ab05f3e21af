package org.c1vem.formats.internal.vtk;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.c1vem.support.internal.math.Vectors;

/** The numeric types of VTK arrays, under their XML and their legacy names. */
enum Scalar {
  INT8(1, "char signed_char"),
  UINT8(1, "unsigned_char"),
  INT16(2, "short"),
  UINT16(2, "unsigned_short"),
  INT32(4, "int vtkidtype"),
  UINT32(4, "unsigned_int"),
  INT64(8, "long"),
  UINT64(8, "unsigned_long"),
  FLOAT32(4, "float"),
  FLOAT64(8, "double");

  final int bytes;
  private final String legacyNames;

  Scalar(int bytes, String legacyNames) {
    this.bytes = bytes;
    this.legacyNames = legacyNames;
  }

  static Optional<Scalar> named(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replace("vtktype", "");
    return Arrays.stream(values())
        .filter(
            type ->
                type.name().equalsIgnoreCase(plain)
                    || List.of(type.legacyNames.split(" ", -1)).contains(plain))
        .findFirst();
  }

  /** Every index within the limits is exact as a double. */
  double read(ByteBuffer in) {
    return switch (this) {
      case INT8 -> in.get();
      case UINT8 -> Byte.toUnsignedInt(in.get());
      case INT16 -> in.getShort();
      case UINT16 -> Short.toUnsignedInt(in.getShort());
      case INT32 -> in.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
      case INT64, UINT64 -> (double) in.getLong();
      case FLOAT32 -> in.getFloat();
      case FLOAT64 -> in.getDouble();
    };
  }

  double[] read(ByteBuffer in, int count) {
    return Vectors.of(count, i -> read(in));
  }
}
