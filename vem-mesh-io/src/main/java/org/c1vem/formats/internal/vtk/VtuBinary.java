package org.c1vem.formats.internal.vtk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.c1vem.formats.internal.common.Limits;
import org.c1vem.support.internal.text.Messages;

/** One binary array of a VTK XML file: a header of sizes, then plain or compressed data. */
final class VtuBinary {
  private final XmlElement root;
  private final XmlElement array;
  private final ByteBuffer in;
  private final Scalar type;
  private final Scalar header;

  VtuBinary(XmlElement root, XmlElement array, ByteBuffer in) {
    this.root = root;
    this.array = array;
    String order = root.attribute("byte_order", "LittleEndian");
    boolean big = order.equalsIgnoreCase("BigEndian");
    if (!big && !order.equalsIgnoreCase("LittleEndian")) {
      throw root.error("the byte order '" + order + "' is not LittleEndian or BigEndian");
    }
    this.in = in.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    type = scalar(array, array.attribute("type", ""));
    header = scalar(root, root.attribute("header_type", "UInt32"));
  }

  private static Scalar scalar(XmlElement element, String name) {
    return Scalar.named(name)
        .orElseThrow(() -> element.error("'" + name + "' is not a numeric type"));
  }

  double[] values() {
    String compressor = root.attribute("compressor", "");
    if (compressor.isEmpty()) {
      return type.read(in, count(available(size())));
    }
    if (!compressor.equalsIgnoreCase("vtkZLibDataCompressor")) {
      throw root.error(
          "the compressor " + compressor + " is not supported; save with zlib or uncompressed");
    }
    return inflated();
  }

  /** The header is: blocks, block size, size of a shorter last block or 0, and packed sizes. */
  private double[] inflated() {
    int blocks = size();
    int blockSize = size();
    int lastSize = size();
    available((long) blocks * header.bytes);
    int[] packed = new int[blocks];
    long packedTotal = 0;
    for (int b = 0; b < blocks; b++) {
      packed[b] = size();
      packedTotal += packed[b];
    }
    long total =
        blocks == 0 ? 0 : (blocks - 1L) * blockSize + (lastSize == 0 ? blockSize : lastSize);
    if (total > Limits.BYTES || total > (long) available(packedTotal) * Limits.DEFLATE_RATIO) {
      throw array.error(
          "%s compressed bytes claim to hold %s; the limit is %s times as many, and %s in all"
              .formatted(packedTotal, total, Limits.DEFLATE_RATIO, Limits.BYTES));
    }
    int count = count((int) total);
    byte[] plain = new byte[(int) total];
    Inflater inflater = new Inflater();
    try {
      for (int b = 0; b < blocks; b++) {
        int at = b * blockSize;
        int length = b == blocks - 1 ? plain.length - at : blockSize;
        inflater.reset();
        inflater.setInput(in.slice(in.position(), packed[b]));
        in.position(in.position() + packed[b]);
        boolean full = inflater.inflate(plain, at, length) == length;
        if (!full || inflater.inflate(new byte[1]) > 0 || !inflater.finished()) {
          throw array.error("compressed block " + b + " does not hold " + length + " bytes");
        }
      }
    } catch (DataFormatException e) {
      throw array.error("the compressed data are damaged: " + e.getMessage());
    } finally {
      inflater.end();
    }
    return type.read(ByteBuffer.wrap(plain).order(in.order()), count);
  }

  private int count(int bytes) {
    int count = bytes / type.bytes;
    if (bytes % type.bytes != 0) {
      throw array.error(bytes + " bytes are not a whole number of values");
    }
    if (count > Limits.COUNT) {
      throw array.error(count + " values pass the limit of " + Limits.COUNT);
    }
    Limits.requireHeap(array.place() + ": reading " + count + " values", bytes + 8.0 * count);
    return count;
  }

  private int size() {
    available(header.bytes);
    double size = header.read(in);
    if (!(size >= 0 && size <= Limits.BYTES)) {
      throw array.error(
          "the header gives the size %s, and the limit is %s"
              .formatted(Messages.number(size, 12), Limits.BYTES));
    }
    return (int) size;
  }

  private int available(long bytes) {
    if (bytes > in.remaining()) {
      throw array.error(
          "the data are truncated: %s bytes are needed, and %s are left"
              .formatted(bytes, in.remaining()));
    }
    return (int) bytes;
  }
}
